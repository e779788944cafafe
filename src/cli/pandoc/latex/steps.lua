-- Sets pseudocode as indented lines, from the marks that start its steps.

local INDENT, DEEPEST = '\u{2003}\u{2002}', 12

local function move_of(inline)
  return inline.t == 'Link' and inline.target:match('^reglet%-step:(.*)')
end

local function is_blank(inline)
  return inline.t == 'Space' or inline.t == 'SoftBreak' or inline.t == 'LineBreak'
end

local function has_steps(block)
  local found = false
  block:walk { Link = function(link) found = found or move_of(link) end }
  return found
end

-- Braces around several steps come as a Span.
local function ungrouped(span)
  if span.identifier == '' and span.content:find_if(move_of) then return span.content end
end

local function lines(blocks)
  local done, line, depth, level = pandoc.List(), pandoc.List(), 0, 0
  local function finish()
    while #line > 0 and is_blank(line[#line]) do line:remove() end
    if #line > 0 then done:insert(pandoc.List { pandoc.Str(INDENT:rep(math.min(level, DEEPEST))) } .. line) end
    line = pandoc.List()
  end
  for _, inline in ipairs(pandoc.utils.blocks_to_inlines(blocks, { pandoc.LineBreak() }):walk { Span = ungrouped }) do
    local move = move_of(inline)
    if move or inline.t == 'LineBreak' then
      finish()
      if move == 'close' or move == 'turn' then depth = math.max(depth - 1, 0) end
      level = depth
      if move == 'open' or move == 'turn' then depth = depth + 1 end
      if move and #inline.content > 0 then line:insert(pandoc.Strong(inline.content)) end
    elseif #line > 0 or not is_blank(inline) then
      line:insert(inline)
    end
  end
  finish()
  return pandoc.LineBlock(done)
end

local function steps(div)
  if div.classes[1] == 'reglet-steps' then return lines(div.content) end
  if div.classes[1] ~= 'reglet-algorithm' or not has_steps(div) then return nil end
  local captions = div.content:filter(function(it) return it.t == 'Div' and it.classes[1] == 'reglet-caption' end)
  local rest = div.content:filter(function(it) return it.t ~= 'Div' or it.classes[1] ~= 'reglet-caption' end)
  div.content = captions .. { lines(rest) }
  return div
end

return { { Div = steps }, { Link = function(link) return move_of(link) and pandoc.Strong(link.content) or nil end } }
