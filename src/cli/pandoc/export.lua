-- Hands over the files inside a document, and the names of those that citeproc would read.
-- Citeproc runs outside pandoc's sandbox, so those names leave the metadata and are checked first.

local folder = os.getenv('REGLET_SCRATCH')
local manifest = assert(io.open(folder .. '/manifest', 'wb'))

local function declare(kind, name)
  assert(manifest:write(kind, '\t', (name:gsub('[\r\n]', ' ')), '\n'))
end

local function export_media()
  local count = 0
  for name, _, contents in pandoc.mediabag.items() do
    local file = assert(io.open(folder .. '/media-' .. count, 'wb'))
    assert(file:write(contents))
    assert(file:close())
    declare('media', name)
    count = count + 1
  end
end

local function take_paths(meta, key)
  local value = meta[key]
  meta[key] = nil
  if value == nil then return end
  for _, path in ipairs(pandoc.utils.type(value) == 'List' and value or { value }) do
    declare(key, pandoc.utils.stringify(path))
  end
end

-- A notebook's metadata comes under one key.
local function lift_notebook_fields(meta)
  if pandoc.utils.type(meta.jupyter) ~= 'table' then return end
  meta.title = meta.title or meta.jupyter.title
  meta.author = meta.author or meta.jupyter.authors
end

function Pandoc(document)
  lift_notebook_fields(document.meta)
  export_media()
  for _, key in ipairs { 'bibliography', 'csl', 'citation-style', 'citation-abbreviations' } do
    take_paths(document.meta, key)
  end
  if document.meta.references then declare('references', '') end
  assert(manifest:close())
  return document
end
