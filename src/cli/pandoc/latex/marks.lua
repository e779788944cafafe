-- Turns the marks that marks.tex left within the text into notes, labels of items and raw references.

-- For each `\footnotemark` in turn, the note that a later `\footnotetext` gave it.
local notes, waiting, count, first_waiting, by_number, taken = {}, {}, 0, 1, {}, {}

local function pair(link)
  local kind, number = link.target:match('^reglet%-note(%a+):(.*)')
  if not kind then return nil end
  count = count + 1
  link.title = tostring(count)
  if kind == 'mark' then
    if number == '' then table.insert(waiting, count) else by_number[number] = by_number[number] or count end
    return link
  end
  local mark = by_number[number]
  by_number[number] = nil
  if not mark and waiting[first_waiting] then
    mark, first_waiting = waiting[first_waiting], first_waiting + 1
  end
  if mark then notes[mark], taken[count] = link.content, true end
  return link
end

local function resolve(link)
  local kind, rest = link.target:match('^reglet%-(%a+):(.*)')
  local index = tonumber(link.title)
  if kind == 'notetext' then
    return taken[index] and {} or link.content
  elseif kind == 'notemark' then
    return notes[index] or rest:match('^%d+$') and pandoc.Superscript(rest) or pandoc.RawInline('latex', '\\footnotemark')
  elseif kind == 'raw' then
    return pandoc.RawInline('latex', string.format('\\%s{%s}', rest:match('^(%a+):(.*)')))
  elseif link.target == 'reglet-break' then
    return pandoc.LineBreak()
  elseif link.target == 'reglet-label' then
    return pandoc.Span(link.content, { class = 'item-label' })
  end
end

-- The title comes before the text, though pandoc visits it after.
local function pair_all(document)
  local meta = pandoc.Pandoc({}, document.meta):walk { Link = pair }.meta
  return pandoc.Pandoc(document.blocks:walk { Link = pair }, meta)
end

local function is_label(inline)
  return inline and inline.t == 'Span' and inline.classes[1] == 'item-label'
end

-- A list whose items all have words for labels is a description.
local function described(list)
  local items, has_words = pandoc.List(), false
  for _, blocks in ipairs(list.content) do
    local first = blocks[1]
    if not (first and (first.t == 'Para' or first.t == 'Plain') and is_label(first.content[1])) then return nil end
    local inlines = first.content:clone()
    local term = inlines:remove(1).content
    has_words = has_words or utf8.len(pandoc.utils.stringify(term)) > 1
    local body = pandoc.List { pandoc.Para(inlines) } .. { table.unpack(blocks, 2) }
    items:insert { term, { body } }
  end
  return has_words and pandoc.DefinitionList(items) or nil
end

return { { Pandoc = pair_all }, { Link = resolve }, { BulletList = described, OrderedList = described } }
