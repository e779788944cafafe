-- The parts of a JATS article that pandoc leaves loose.

local stringify = pandoc.utils.stringify

-- The article has typed its citations, with their brackets. Bare numbers would match no entry, so citeproc redoes those.
function Cite(cite)
  if stringify(cite.content):match('%a') then return pandoc.Link(cite.content, '#ref-' .. cite.citations[1].id) end
end

-- A cross-reference can name several targets.
function Link(link)
  link.target = link.target:match('^(#%S+)%s') or link.target
  return link
end

local function is_caption(block)
  return block.t == 'Div' and block.classes:includes('caption')
end

function Div(div)
  if not div.classes:includes('table-wrap') then return nil end
  local caption, place = div.content:find_if(is_caption)
  local grid, index = div.content:find_if(function(block) return block.t == 'Table' end)
  if not caption or not grid or #grid.caption.long > 0 then return nil end
  grid.caption = { long = caption.content }
  if grid.identifier == '' then grid.identifier, div.identifier = div.identifier, '' end
  div.content[index] = grid
  div.content:remove(place)
  return div
end

-- An `object-id` comes as a DOI at the start of a figure, and is not printed.
function Figure(figure)
  if figure.content[1] and stringify(figure.content[1]):match('^10%.%d+/%S+$') then figure.content:remove(1) end
  return figure
end

-- Every reference is listed, whether or not citeproc sees it cited.
function Meta(meta)
  meta.nocite = pandoc.Inlines { pandoc.Cite('@*', { pandoc.Citation('*', 'NormalCitation') }) }
  return meta
end
