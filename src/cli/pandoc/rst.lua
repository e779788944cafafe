-- Directives and roles of Docutils and Sphinx, which pandoc passes on as Divs and code.

local UNPRINTED = { currentmodule = true, module = true, index = true, meta = true, tabularcolumns = true }
local VERSIONS = {
  versionadded = 'Added in version', versionchanged = 'Changed in version', deprecated = 'Deprecated since version',
}
local PROSE_ROLES = { ref = true, doc = true, term = true, guilabel = true, menuselection = true, dfn = true }

function Div(div)
  local name, first = div.classes[1], div.content[1]
  if UNPRINTED[name] then
    return {}
  elseif name == 'contents' then
    return div.content .. { pandoc.RawBlock('latex', '\\tableofcontents') }
  elseif VERSIONS[name] and first and first.t == 'Para' then
    local words = first.content
    local version = pandoc.utils.stringify(words:remove(1))
    words:insert(1, pandoc.Emph(VERSIONS[name] .. ' ' .. version .. (#words > 0 and ':' or '.')))
    div.content[1] = pandoc.Para(words)
    return div
  end
end

-- `text <target>` shows its text, and `~a.b` its last name.
function Code(code)
  local role = code.attributes.role
  if not role then return nil end
  local text = code.text:match('^(.-%S)%s+<.*>$') or code.text:match('^~.-([^.]+)$') or code.text
  return PROSE_ROLES[role] and pandoc.Inlines(text) or pandoc.Code(text)
end
