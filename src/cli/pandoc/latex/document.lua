-- Turns the marks that prelude.tex left into pandoc's usual forms, and leaves numbering to Reglet.

local stringify = pandoc.utils.stringify
local REFERENCES = {
  en = 'References', de = 'Literatur', fr = 'Références', es = 'Referencias', it = 'Bibliografia',
  pt = 'Referências', nl = 'Referenties',
}
local RAW = { appendix = true, tableofcontents = true, listoffigures = true, listoftables = true }

local affiliations, labels, numbered, named = pandoc.List(), {}, {}, {}
local lang, top, has_bibliography, has_title = 'en', 6, false, false

local function survey(meta)
  lang = meta.lang and stringify(meta.lang):match('^%a+') or lang
  has_bibliography, has_title = meta.bibliography ~= nil, meta.title ~= nil
end

local function references(entries)
  local blocks = pandoc.List { pandoc.Div(entries, { id = 'refs', class = 'references csl-bib-body' }) }
  if REFERENCES[lang] then blocks:insert(1, pandoc.Header(top, REFERENCES[lang], { class = 'unnumbered' })) end
  return blocks
end

-- natbib's label is `Author(Year)All authors`, and is not printed in the list.
local function entry(key, mark, text, number)
  local author, year = stringify(mark):match('^(.-)%s*%((.-)%)')
  local label = author and author .. ' ' .. year or #mark > 0 and stringify(mark) or tostring(number)
  labels[key] = { text = label, author = author, year = year }
  if not author then
    text = {
      pandoc.Span('[' .. label .. ']', { class = 'csl-left-margin' }),
      pandoc.Span(text, { class = 'csl-right-inline' }),
    }
  end
  return pandoc.Div(pandoc.Para(text), { id = 'ref-' .. key, class = 'csl-entry' })
end

local function typed_bibliography(div)
  local entries, key, mark, text = pandoc.List(), nil, nil, pandoc.List()
  local function finish()
    if key then entries:insert(entry(key, mark, text, #entries + 1)) end
  end
  for _, inline in ipairs(pandoc.utils.blocks_to_inlines(div.content, { pandoc.Space() })) do
    local next_key = inline.t == 'Link' and inline.target:match('^reglet%-bibitem:(.*)')
    if next_key then
      finish()
      key, mark, text = next_key, inline.content, pandoc.List()
    else
      text:insert(inline)
    end
  end
  finish()
  return references(entries)
end

local function marked(div)
  local class = div.classes[1] or ''
  local mark = class:match('^reglet%-(.*)')
  if class == 'thebibliography' then
    return typed_bibliography(div)
  elseif mark == 'references' then
    return has_bibliography and references {} or {}
  elseif RAW[mark] then
    return pandoc.RawBlock('latex', '\\' .. mark)
  elseif class == 'captioned' or #div.content == 1 and div.content[1].t == 'Table' then
    numbered[div.identifier] = true
  else
    named[div.identifier] = true
  end
end

local function is_affiliation(inline)
  return inline.t == 'Link' and inline.target == 'reglet-affiliation'
end

-- Affiliations that start a paragraph belong to the title. Within a sentence or an author's lines they are text.
local function take_affiliations(paragraph)
  local inlines = paragraph.content
  if not has_title or not inlines[1] or not is_affiliation(inlines[1]) then return nil end
  while inlines[1] and (is_affiliation(inlines[1]) or inlines[1].t == 'Space' or inlines[1].t == 'SoftBreak') do
    local first = inlines:remove(1)
    if first.t == 'Link' and stringify(first) ~= '' then
      if #affiliations > 0 then affiliations:extend { pandoc.Str ';', pandoc.Space() } end
      affiliations:extend(first.content)
    end
  end
  return #inlines > 0 and { pandoc.Para(inlines) } or {}
end

local function gather_affiliations(document)
  local blocks = pandoc.List()
  for _, block in ipairs(document.blocks) do
    blocks:extend(block.t == 'Para' and take_affiliations(block) or { block })
  end
  return pandoc.Pandoc(blocks, document.meta)
end

local function typed_citation(cite)
  local first = labels[cite.citations[1].id]
  local is_in_text = first and first.author and cite.citations[1].mode == 'AuthorInText'
  local inlines = pandoc.List()
  for index, citation in ipairs(cite.citations) do
    local label = labels[citation.id]
    if not label then return nil end
    if index > 1 then inlines:extend { pandoc.Str(label.author and ';' or ','), pandoc.Space() } end
    if #citation.prefix > 0 then inlines:extend(citation.prefix .. { pandoc.Space() }) end
    local text = is_in_text and label.author and label.author .. ' (' .. label.year .. ')' or label.text
    inlines:insert(pandoc.Link(text, '#ref-' .. citation.id))
    if #citation.suffix > 0 then inlines:extend(pandoc.Inlines { pandoc.Str ',', pandoc.Space() } .. citation.suffix) end
  end
  if not is_in_text then
    inlines:insert(1, pandoc.Str(first.author and '(' or '['))
    inlines:insert(pandoc.Str(first.author and ')' or ']'))
  end
  return inlines
end

local function note_target(element)
  numbered[element.identifier] = true
end

local function note_heading(heading)
  top = math.min(top, heading.level)
  note_target(heading)
end

-- Pandoc's own numbers know nothing of appendices and subfigures. `[label]` is its form for one that it lacks.
local function reference(link)
  if is_affiliation(link) then return link.content end
  local label = link.attributes.reference
  if label and (numbered[label] or named[label] and link.attributes['reference-type'] ~= 'ref') then
    link.content = { pandoc.Str('[' .. label .. ']') }
    return link
  end
end

-- LaTeX numbers three levels.
local function heading(header)
  if header.level > top + 2 then header.classes:insert('unnumbered') end
  return header
end

-- Marks that come from TeX's counters, which pandoc does not keep, leave only their commas.
local function without_empty_mark(script)
  if stringify(script):match('^[,%s]*$') and #script.content:filter(function(it) return it.t == 'Note' end) == 0 then
    return {}
  end
end

-- Undoes what `disguised` in mod.rs did, in a formula or in verbatim text.
local function undisguised(element)
  local text = element.text:gsub('\\%[(\\regletbegin)', '%1'):gsub('(\\regletend%b{})\\%]', '%1')
  element.text = text:gsub('\\regletbegin', '\\begin'):gsub('\\regletend', '\\end')
  return element
end

-- A picture beside an author's name, such as ORCID's, is sized by `scale`, which pandoc drops.
local function badge(image)
  if not image.attributes.width and not image.attributes.height then image.attributes.height = '9pt' end
  return image
end

local function finish(meta)
  meta['number-sections'] = true
  meta.author = meta.author and pandoc.Pandoc({}, { author = meta.author }):walk { Image = badge }.meta.author
  if #affiliations > 0 then meta.thanks = pandoc.Inlines(affiliations):walk { Link = reference } end
  return meta
end

return {
  {
    Meta = survey, Header = note_heading, Figure = note_target, Table = note_target, Image = note_target,
    Superscript = without_empty_mark, Math = undisguised, Code = undisguised, CodeBlock = undisguised,
  },
  { Div = marked, Pandoc = gather_affiliations },
  { Cite = typed_citation, Link = reference, Header = heading, Meta = finish },
}
