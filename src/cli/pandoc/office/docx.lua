-- Pandoc writes "[CHART]" or "[DIAGRAM]" for what it cannot read. A warning has told of those.

function Span(span)
  if span.classes[1] == 'chart' or span.classes[1] == 'diagram' then return {} end
end
