//! Rows: the spaces between atoms, the growth of delimiters, and the places where a line may break.

use reglet_model::length::{Glue, Sp};

use super::frame::Frame;
use super::{Style, Typesetter};
use crate::class::{Class, is_bar, is_delimiter, is_large};
use crate::formula::Notation;
use crate::tree::Element;
use crate::{Break, Layout};

/// The table of chapter 18 of The TeXbook, in mu. Negative entries apply only outside scripts.
const SPACES: [[i8; 8]; 8] = [
    [0, 3, -4, -5, 0, 0, 0, -3],
    [3, 3, 0, -5, 0, 0, 0, -3],
    [-4, -4, 0, 0, -4, 0, 0, -4],
    [-5, -5, 0, 0, -5, 0, 0, -5],
    [0, 0, 0, 0, 0, 0, 0, 0],
    [0, 3, -4, -5, 0, 0, 0, -3],
    [-3, -3, 0, -3, -3, -3, -3, -3],
    [-3, 3, -4, -5, -3, 0, -3, -3],
];

struct Atom<'a> {
    element: &'a Element,
    style: Style,
    /// The class that it shows to the left and to the right. A space has none.
    classes: Option<(Class, Class)>,
    frame: Frame,
    /// The space between it and the atom before.
    gap: Sp,
}

impl Atom<'_> {
    fn class(&self) -> Option<Class> {
        self.classes.filter(|(left, right)| left == right).map(|(class, _)| class)
    }
}

/// Whether a row only changes the style or colour of atoms that belong to the row around it.
fn is_transparent(element: &Element) -> bool {
    let is_switch = |(name, _)| matches!(name, "mathcolor" | "displaystyle" | "scriptlevel" | "mathsize");
    element.name == "mrow"
        && element.class.is_none()
        && element.style.is_empty()
        && !element.attributes.is_empty()
        && element.attributes.iter().all(is_switch)
}

impl Typesetter<'_> {
    pub(super) fn row(&self, children: &[Element], style: Style) -> Frame {
        if let [only] = children {
            return self.element(only, style);
        }
        let mut row = Frame::default();
        for atom in self.atoms(children, style) {
            row.width += atom.gap;
            row.append(atom.frame);
        }
        row
    }

    /// Sets the root, in pieces that end after binary operators and relations.
    pub(super) fn top_level(&self, root: &Element, style: Style) -> Layout {
        let mut content = root;
        while let [only] = content.children.as_slice()
            && only.is_plain_row()
        {
            content = only;
        }
        let mut layout = Layout::default();
        let mut piece = Frame::default();
        // A break that waits for the next atom, and the explicit spaces since.
        let mut pending: Option<(Break, Sp)> = None;
        let mut fences = 0_usize;
        for atom in self.atoms(&content.children, self.restyle(root, style)) {
            if let (Some((_, space)), None, true) =
                (&mut pending, atom.classes, atom.element.name == "mspace" && atom.frame.height == 0)
            {
                *space += atom.frame.width;
                continue;
            }
            match pending.take() {
                Some((kind, space)) if atom.class() != Some(Class::Rel) => {
                    layout.row_baselines.append(&mut piece.baselines);
                    let mut finished = std::mem::take(&mut piece).into_piece();
                    finished.after = Some((kind, Glue::fixed(space + atom.gap)));
                    layout.pieces.push(finished);
                }
                other => piece.width += other.map_or(0, |(_, space)| space) + atom.gap,
            }
            match (
                atom.class(),
                atom.element.class.is_some() && atom.element.attributes.flag("stretchy") == Some(true),
            ) {
                (Some(Class::Open), true) => fences += 1,
                (Some(Class::Close), true) => fences = fences.saturating_sub(1),
                (Some(Class::Bin), _) if fences == 0 => pending = Some((Break::BinaryOperator, 0)),
                (Some(Class::Rel), _) if fences == 0 => pending = Some((Break::Relation, 0)),
                _ => {}
            }
            piece.append(atom.frame);
        }
        piece.width += pending.map_or(0, |(_, space)| space);
        layout.row_baselines.append(&mut piece.baselines);
        layout.pieces.push(piece.into_piece());
        layout
    }

    fn atoms<'a>(&self, children: &'a [Element], style: Style) -> Vec<Atom<'a>> {
        let mut atoms = Vec::with_capacity(children.len());
        self.collect(children, style.inner(), &mut atoms);
        if self.notation == Notation::MathMl {
            infer_classes(&mut atoms);
        }
        make_unary(&mut atoms);
        self.set_atoms(&mut atoms);
        let mut previous: Option<usize> = None;
        for index in 0..atoms.len() {
            if atoms[index].classes.is_some() {
                atoms[index].gap =
                    previous.replace(index).map_or(0, |previous| self.gap(&atoms[previous], &atoms[index]));
            }
        }
        atoms
    }

    fn collect<'a>(&self, children: &'a [Element], style: Style, atoms: &mut Vec<Atom<'a>>) {
        for element in children {
            if is_transparent(element) {
                self.collect(&element.children, self.restyle(element, style), atoms);
            } else {
                let classes = (!element.is_spacing()).then(|| self.classes(element));
                atoms.push(Atom { element, style, classes, frame: Frame::default(), gap: 0 });
            }
        }
    }

    /// In MathML a row shows the brackets and function names at its ends; in TeX a group is ordinary.
    fn classes(&self, element: &Element) -> (Class, Class) {
        let class = Class::of(element);
        if self.notation == Notation::Tex || class != Class::Ord || !element.is_plain_row() {
            return (class, class);
        }
        let edge = |child: Option<&Element>, bracket| {
            child.map(Class::of).filter(|&class| class == bracket || class == Class::Op).unwrap_or(Class::Ord)
        };
        let visible = || element.children.iter().filter(|child| !child.is_spacing());
        (edge(visible().next(), Class::Open), edge(visible().next_back(), Class::Close))
    }

    /// Sets every atom. A delimiter covers what lies between it and its partner, or the end of the row.
    fn set_atoms(&self, atoms: &mut [Atom]) {
        // For the row and each open bracket: the delimiters that wait, and the extent so far.
        let mut groups: Vec<(Vec<usize>, (Sp, Sp))> = vec![Default::default()];
        for index in 0..atoms.len() {
            let (stretches, class) = (stretches(&atoms[index]), atoms[index].class());
            if stretches && class == Some(Class::Open) {
                groups.push(Default::default());
            }
            let Some((waiting, extent)) = groups.last_mut() else { continue };
            if stretches {
                waiting.push(index);
            } else {
                let atom = &mut atoms[index];
                atom.frame = self.element(atom.element, atom.style);
                *extent = (extent.0.max(atom.frame.height), extent.1.max(atom.frame.depth));
            }
            if stretches && class == Some(Class::Close) && groups.len() > 1 {
                self.close_group(&mut groups, atoms);
            }
        }
        while !groups.is_empty() {
            self.close_group(&mut groups, atoms);
        }
    }

    fn close_group(&self, groups: &mut Vec<(Vec<usize>, (Sp, Sp))>, atoms: &mut [Atom]) {
        let Some((waiting, extent)) = groups.pop() else { return };
        for index in waiting {
            let atom = &mut atoms[index];
            atom.frame = self.element(atom.element, Style { cover: Some(extent), ..atom.style });
        }
        if let Some((_, outer)) = groups.last_mut() {
            *outer = (outer.0.max(extent.0), outer.1.max(extent.1));
        }
    }

    fn gap(&self, before: &Atom, after: &Atom) -> Sp {
        let (Some((_, left)), Some((right, _))) = (before.classes, after.classes) else { return 0 };
        let mu = match SPACES[left as usize][right as usize] {
            ..0 if after.style.level > 0 => 0,
            mu => mu.abs(),
        };
        let natural = Sp::from(mu) * self.size(after.style) / 18;
        if self.notation == Notation::Tex {
            return natural;
        }
        let given = |atom: &Atom, name| {
            let operator = Some(atom.element.core()).filter(|core| core.name == "mo")?;
            self.length(operator.attributes.get(name), atom.style)
        };
        // A side that says nothing keeps the space if it is the one that asks for it.
        let own = |class| {
            if matches!(class, Class::Bin | Class::Rel | Class::Op | Class::Punct) { natural } else { 0 }
        };
        match (given(before, "rspace"), given(after, "lspace")) {
            (None, None) => natural,
            (right_space, left_space) => right_space.unwrap_or(own(left)) + left_space.unwrap_or(own(right)),
        }
    }
}

fn stretches(atom: &Atom) -> bool {
    let core = atom.element.core();
    if core.name != "mo" || is_large(core) {
        return false;
    }
    // A fence inside a group or with a class of its own is not the row's business, unless it says so.
    let is_bracket = matches!(atom.class(), Some(Class::Open | Class::Close))
        && core.character().is_some_and(is_delimiter);
    core.attributes.flag("stretchy").unwrap_or(is_bracket)
        && core.attributes.get("maxsize").is_none_or(|max| Some(max) != core.attributes.get("minsize"))
}

/// MathML leaves it to position whether a bar opens or closes, and marks functions by what follows them.
fn infer_classes(atoms: &mut [Atom]) {
    let is_plain_bar = |atom: &Atom| {
        let core = atom.element.core();
        core.name == "mo" && core.character().is_some_and(is_bar) && core.attributes.get("form").is_none()
    };
    if let [first, .., last] = atoms {
        for (atom, class) in [(first, Class::Open), (last, Class::Close)] {
            if is_plain_bar(atom) {
                atom.classes = Some((class, class));
            }
        }
    }
    for index in 1..atoms.len() {
        let name = atoms[index - 1].element.core();
        if atoms[index].element.text == "\u{2061}" && name.text.chars().nth(1).is_some() {
            atoms[index - 1].classes = Some((Class::Op, Class::Op));
        }
    }
}

/// Rules 5 and 6: a binary operator without an operand on each side is ordinary.
fn make_unary(atoms: &mut [Atom]) {
    use Class::{Bin, Close, Op, Open, Ord, Punct, Rel};
    let mut previous: Option<&mut (Class, Class)> = None;
    for classes in atoms.iter_mut().filter_map(|atom| atom.classes.as_mut()) {
        match (previous, classes.0) {
            (None | Some((_, Bin | Op | Rel | Open | Punct)), Bin) => *classes = (Ord, Ord),
            (Some(before @ (_, Bin)), Rel | Close | Punct) => *before = (Ord, Ord),
            _ => {}
        }
        previous = Some(classes);
    }
    if let Some(last @ (_, Bin)) = previous {
        *last = (Ord, Ord);
    }
}
