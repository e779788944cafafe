-- Builds figures, tables and algorithms from their marks. Pandoc itself keeps a caption only in the simplest of them.

local FLOATS = { figure = true, table = true, algorithm = true, listing = true, part = true }
local BOXES = { center = true, minipage = true, threeparttable = true, ['reglet-box'] = true }

local function mark_of(block)
  return block.t == 'Div' and (block.classes[1] or ''):match('^reglet%-(.*)')
end

local function is_caption(block)
  return mark_of(block) == 'caption'
end

local function is_empty(block)
  local function is_seen(it) return it.t ~= 'Space' and it.t ~= 'SoftBreak' and it.t ~= 'LineBreak' and it.text ~= '\u{a0}' end
  return (block.t == 'Para' or block.t == 'Plain') and not block.content:find_if(is_seen)
end

-- Boxes and changes of size only steer the layout.
local function unboxed(blocks, into)
  for _, block in ipairs(blocks) do
    local is_box = block.t == 'Div' and block.identifier == '' and not is_caption(block)
      and (BOXES[block.classes[1]] or #block.classes == 0 or block.content:find_if(is_caption))
      and not block.classes:includes('captioned')
    if is_box then unboxed(block.content, into) else into:insert(block) end
  end
  return into
end

-- Takes the first `\label` out of the blocks that are text.
local function take_label(blocks)
  local label
  local function take(span)
    if label or not span.attributes.label then return nil end
    label = span.identifier
    return {}
  end
  local rest = blocks:map(function(it)
    return (it.t == 'Para' or it.t == 'Plain' or it.t == 'LineBlock') and it:walk { Span = take } or it
  end)
  return label, rest
end

-- LaTeX's pictures seldom have a description. Their caption says more than none, for which pandoc writes "image".
local function described(block, caption)
  local function describe(image)
    if pandoc.utils.stringify(image.caption) ~= 'image' or #caption == 0 then return nil end
    image.caption = pandoc.utils.blocks_to_inlines(caption, { pandoc.Space() })
    return image
  end
  return block.t == 'Table' and block or block:walk { Image = describe }
end

local function captioned(kind, caption, body)
  local function take_kind(link)
    local own = link.target:match('^reglet%-kind:(.*)')
    if own and own ~= '' and kind ~= 'part' then kind = own end
    return own and {} or nil
  end
  local label, text = take_label(caption.content:walk { Link = take_kind })
  if not label then label, body = take_label(body) end
  body, text = body:filter(function(it) return not is_empty(it) end), text:filter(function(it) return not is_empty(it) end)
  local first = body[1]
  if kind == 'table' and first and first.t == 'Table' then
    first.caption = { long = text }
    body[1] = pandoc.Div(first, { id = label or '' })
    return body
  elseif #text == 0 and not label then
    return body
  end
  body = body:map(function(it) return described(it, text) end)
  body:insert(pandoc.Div(text, { class = 'caption' }))
  return { pandoc.Div(body, { id = label or '', class = 'captioned', kind = kind }) }
end

local function is_only_label(block)
  return block.t == 'Para' and is_empty(select(2, take_label(pandoc.List { block }))[1])
end

-- A float may have several captions, which are then all above what they belong to or all below.
local function float(kind, content)
  local blocks = unboxed(content, pandoc.List())
  local first = blocks:find_if(function(it) return not is_only_label(it) end)
  local are_above = first and is_caption(first)
  local done, caption, body = pandoc.List(), nil, pandoc.List()
  local left = #blocks:filter(is_caption)
  for _, block in ipairs(blocks) do
    local starts_next = is_caption(block) or not are_above and left > 0 and not is_only_label(block)
    if caption and starts_next then
      done:extend(captioned(kind, caption, body))
      caption, body = nil, pandoc.List()
    end
    if is_caption(block) then caption, left = block, left - 1 else body:insert(block) end
  end
  return done .. (caption and captioned(kind, caption, body) or body)
end

local function marked(div)
  local kind = mark_of(div)
  if FLOATS[kind] then return float(kind, div.content) end
end

-- `\captionof` needs no float, only a box or not even that.
local function boxed(div)
  if BOXES[div.classes[1]] and div.content:find_if(is_caption) then return float('figure', div.content) end
end

local function stray(div)
  if is_caption(div) then return captioned('figure', div, pandoc.List()) end
end

local function is_head_end(row)
  local function is_mark(it) return it.t == 'Link' and it.target == 'reglet-head' end
  return pandoc.List(row.cells):find_if(function(cell)
    return cell.contents[1] and cell.contents[1].t == 'Plain' and cell.contents[1].content:find_if(is_mark)
  end)
end

local function with_head(tabular)
  local body = tabular.bodies[1]
  local _, at = pandoc.List(body and body.body or {}):find_if(is_head_end)
  if not at then return nil end
  local head, rows = pandoc.List(tabular.head.rows), pandoc.List()
  for index, row in ipairs(body.body) do
    if index ~= at then (index < at and head or rows):insert(row) end
  end
  body.body = rows
  tabular.head, tabular.bodies = pandoc.TableHead(head), { body }
  return tabular
end

return {
  { Table = with_head, Div = marked },
  { Div = boxed },
  { Div = stray, Link = function(link) return link.target == 'reglet-head' and {} or nil end },
}
