//! Runs the content streams of every page, for their text.

use std::collections::HashMap;
use std::rc::Rc;

use lopdf::Dictionary;

use super::font::Font;
use super::lexer::{Lexer, Token};
use super::marks::{ContentId, Marks, Texts};
use super::page_tree::{PageObject, PageTree};
use super::state::{Matrix, Placement, State};
use super::{Glyph, InspectError, Options, Page};
use crate::file::{File, Identity, Result, VALUE_COST, text_string};

const MAX_FORM_DEPTH: usize = 64;

/// Operands past this many are charged for. Only a long `TJ` array has so many in a sound file.
const FREE_OPERANDS: usize = 4096;

pub(super) fn read(file: &File, tree: &PageTree, options: &Options) -> Result<(Vec<Page>, Texts)> {
    let mut interpreter = Interpreter {
        file,
        options,
        fonts: HashMap::new(),
        marks: Marks::default(),
        glyphs: Vec::new(),
        open_forms: Vec::new(),
    };
    let pages = tree.pages.iter().map(|page| interpreter.page(page)).collect::<Result<_>>()?;
    Ok((pages, interpreter.marks.texts))
}

struct Interpreter<'a> {
    file: &'a File,
    options: &'a Options,
    fonts: HashMap<Identity, Rc<Font>>,
    marks: Marks,
    glyphs: Vec<Glyph>,
    open_forms: Vec<Identity>,
}

/// What the names and MCIDs in one content stream refer to.
#[derive(Clone, Copy)]
struct Scope<'a> {
    resources: Option<&'a Dictionary>,
    stream: Identity,
}

impl<'a> Interpreter<'a> {
    fn page(&mut self, page: &PageObject<'a>) -> Result<Page> {
        let mut data = Vec::new();
        for part in self.file.list(page.dictionary, "Contents") {
            self.file.charge(VALUE_COST)?;
            if let Ok(stream) = self.file.resolve(part).as_stream() {
                data.append(&mut self.file.data(stream)?);
                data.push(b'\n');
            }
        }
        let [x1, y1, x2, y2] = page.media_box;
        let state = State::new(Matrix([1.0, 0.0, 0.0, -1.0, -x1.min(x2), y1.max(y2)]));
        self.run(&data, Scope { resources: page.resources, stream: page.dictionary }, state)?;
        Ok(Page { width: (x2 - x1).abs(), height: (y2 - y1).abs(), glyphs: std::mem::take(&mut self.glyphs) })
    }

    fn run(&mut self, data: &[u8], scope: Scope<'a>, mut state: State) -> Result<()> {
        let outer_marks = self.marks.depth();
        let (mut operands, mut numbers, mut saved) = (Vec::new(), Vec::new(), Vec::new());
        for token in Lexer(data) {
            let Token::Operator(operator) = token else {
                if operands.len() >= FREE_OPERANDS {
                    self.file.charge(VALUE_COST)?;
                }
                operands.push(token);
                continue;
            };
            match (operator, operands.as_slice()) {
                (b"q", _) => {
                    self.file.charge(if saved.len() < MAX_FORM_DEPTH {
                        0
                    } else {
                        2 * size_of::<State>()
                    })?;
                    saved.push(state.clone());
                }
                (b"Q", _) => state = saved.pop().unwrap_or(state),
                (b"BMC" | b"BDC", [Token::Name(tag), properties @ ..]) => {
                    self.begin(tag, properties, scope)?
                }
                (b"EMC", _) => self.marks.end_to(self.marks.depth().saturating_sub(1).max(outer_marks)),
                (b"Tf", [Token::Name(name), Token::Number(size)]) => {
                    (state.font, state.size) = (self.font(self.resource(scope, "Font", name))?, *size);
                }
                (b"Do", [Token::Name(name)]) => self.form(name, scope, &state)?,
                (b"TJ" | b"Tj", _) => self.show(&operands, &mut state)?,
                _ => {
                    numbers.clear();
                    numbers.extend(operands.iter().filter_map(Token::number));
                    state.apply(operator, &numbers);
                    if let (b"'" | b"\"", [.., string]) = (operator, operands.as_slice()) {
                        self.show(std::slice::from_ref(string), &mut state)?;
                    }
                }
            }
            operands.clear();
        }
        self.marks.end_to(outer_marks);
        Ok(())
    }

    fn resource(&self, scope: Scope<'a>, kind: &str, name: &[u8]) -> Option<&'a Dictionary> {
        self.file.dictionary(self.file.dictionary(scope.resources?, kind)?, name)
    }

    fn font(&mut self, dictionary: Option<&Dictionary>) -> Result<Option<Rc<Font>>> {
        let Some(dictionary) = dictionary else { return Ok(None) };
        let identity: Identity = dictionary;
        if !self.fonts.contains_key(&identity) {
            self.fonts.insert(identity, Rc::new(Font::read(self.file, dictionary)?));
        }
        Ok(self.fonts.get(&identity).cloned())
    }

    fn begin(&mut self, tag: &[u8], properties: &[Token], scope: Scope<'a>) -> Result<()> {
        self.file.charge(VALUE_COST)?;
        let (mut mcid, mut actual_text) = (None, None);
        if let [Token::Name(name)] = properties
            && let Some(named) = self.resource(scope, "Properties", name)
        {
            (mcid, actual_text) = (self.file.integer(named, "MCID"), self.file.text(named, "ActualText")?);
        }
        for entry in properties.windows(2) {
            match entry {
                [Token::Name(key), Token::Number(id)] if key == b"MCID" => mcid = Some(*id as i64),
                [Token::Name(key), Token::String(text)] if key == b"ActualText" => {
                    actual_text = Some(text_string(text));
                }
                _ => {}
            }
        }
        let id = mcid.map(|_| ContentId { stream: scope.stream, mcid });
        self.marks.begin(tag, id, actual_text.filter(|_| self.options.actual_text));
        Ok(())
    }

    fn form(&mut self, name: &[u8], outer: Scope<'a>, state: &State) -> Result<()> {
        let file = self.file;
        let stream =
            outer.resources.and_then(|resources| file.stream(file.dictionary(resources, "XObject")?, name));
        let Some(stream) = stream.filter(|stream| file.name(&stream.dict, "Subtype") == Some(b"Form")) else {
            return Ok(());
        };
        let (form, identity): (_, Identity) = (&stream.dict, &stream.dict);
        if self.open_forms.contains(&identity) {
            return Err(InspectError::Damaged("a form XObject draws itself".into()));
        }
        if self.open_forms.len() == MAX_FORM_DEPTH {
            return Err(InspectError::TooDeep(MAX_FORM_DEPTH));
        }
        let scope = Scope {
            resources: file.dictionary(form, "Resources").or(outer.resources),
            stream: if form.has(b"StructParents") { identity } else { outer.stream },
        };
        let mut state = state.clone();
        state.transform = file.numbers(form, "Matrix").map_or(Matrix::IDENTITY, Matrix).then(state.transform);
        let whole = form.has(b"StructParent").then_some(ContentId { stream: identity, mcid: None });

        let depth = self.marks.depth();
        self.marks.begin(b"", whole, None);
        self.open_forms.push(identity);
        self.run(&file.data(stream)?, scope, state)?;
        self.open_forms.pop();
        self.marks.end_to(depth);
        Ok(())
    }

    fn show(&mut self, operands: &[Token], state: &mut State) -> Result<()> {
        let Some(font) = state.font.clone() else {
            return Err(InspectError::Damaged("a page shows text in a font that it does not have".into()));
        };
        let (first, mut start) = (self.glyphs.len(), None);
        for operand in operands {
            match operand {
                Token::Number(thousandths) => state.kern(*thousandths),
                Token::String(string) => {
                    font.codes(string).try_for_each(|code| self.glyph(&font, code, state, &mut start))?
                }
                _ => {}
            }
        }
        if self.marks.in_reversed() {
            self.glyphs[first..].reverse();
        }
        Ok(())
    }

    /// `start` is where the first glyph of the same operator stands.
    fn glyph(
        &mut self,
        font: &Font,
        code: &[u8],
        state: &mut State,
        start: &mut Option<(f64, f64)>,
    ) -> Result<()> {
        let text = if self.marks.awaits_soft_hyphen() { "\u{ad}".into() } else { font.text(code) };
        let Placement { x, y, width, size } = state.advance(font.width(code), code);
        self.file.charge(text.len() + if self.marks.in_reversed() { 2 * VALUE_COST } else { 0 })?;
        self.marks.show(&text, *start.get_or_insert((x, y)));
        if self.options.geometry {
            self.file.charge(size_of::<Glyph>() + font.name.len())?;
            let (font, color, artifact) = (font.name.clone(), state.color, self.marks.in_artifact());
            self.glyphs.push(Glyph { text, x, y, width, size, font, color, artifact });
        }
        Ok(())
    }
}
