//! The structure elements: which of them the file gets, and each one's dictionary.

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::ids::NodeId;
use reglet_engine::ship::Pages;
use reglet_engine::structure::{Attributes, Tree};
use reglet_style::role::Role;
use rustc_hash::FxHashMap;

use crate::file::{File, Pack};
use crate::metadata::Date;
use crate::namespaces::{Namespaces, is_new_in_pdf_2};
use crate::pages::Shipped;
use crate::syntax::{Tokens, byte_string, name, reference, text_string};
use crate::{attachments, formula, rectangle};

/// So many nodes go into one object stream.
const CHUNK: usize = 3000;

/// Values grouped by node, in the order in which they were given.
struct ByNode<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> ByNode<T> {
    fn new(nodes: usize, pairs: impl Iterator<Item = (NodeId, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; nodes + 2];
        for (node, _) in pairs.clone() {
            starts[node.0 as usize + 2] += 1;
        }
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut values = vec![T::default(); starts[nodes + 1] as usize];
        for (node, value) in pairs {
            let next = &mut starts[node.0 as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        }
        Self { starts, values }
    }

    fn of(&self, node: usize) -> &[T] {
        &self.values[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}

pub struct Elements<'a> {
    pages: &'a Pages<'a>,
    tree: &'a Tree,
    first_page: u32,
    /// The object number of each node; 0 for a slot, and for an element that is left out because it is empty.
    numbers: Vec<u32>,
    /// The page and the marked-content id of each part of a slot.
    marks: ByNode<(u32, u32)>,
    /// The page and the object number of each annotation of an element.
    annotations: ByNode<(u32, u32)>,
    /// An element that lies on several pages has none.
    boxes: FxHashMap<NodeId, Option<Object>>,
}

fn id_of(node: NodeId) -> Object {
    byte_string(&format!("n{:010}", node.0))
}

impl<'a> Elements<'a> {
    /// The annotations have the object numbers from `first_annotation` on, in page order.
    pub fn new(
        pages: &'a Pages<'a>,
        shipped: &[Shipped],
        (first_page, first_annotation): (u32, u32),
        file: &mut File,
    ) -> Self {
        let tree = &pages.composed.tree;
        let count = tree.nodes.len();
        let marks = ByNode::new(
            count,
            (0..)
                .zip(shipped)
                .flat_map(|(page, it)| (0..).zip(&it.slots).map(move |(id, &slot)| (slot, (page, id)))),
        );
        let areas = (0..)
            .zip(shipped)
            .flat_map(|(page, it)| it.annotations.iter().map(move |annotation| (annotation.element, page)));
        let annotations = ByNode::new(
            count,
            areas.zip(first_annotation..).map(|((element, page), id)| (element, (page, id))),
        );
        let mut numbers = vec![0; count];
        for (index, node) in tree.nodes.iter().enumerate().rev() {
            if numbers[index] > 0
                || node.keep
                || !marks.of(index).is_empty()
                || !annotations.of(index).is_empty()
            {
                (numbers[index], numbers[node.parent.0 as usize]) = (node.tag.is_some().into(), 1);
            }
        }
        for number in numbers.iter_mut().filter(|number| **number > 0) {
            *number = file.reserve(1);
        }
        let mut boxes = FxHashMap::default();
        for (page, it) in shipped.iter().enumerate() {
            for &(element, rect) in &it.boxes {
                boxes
                    .entry(element)
                    .and_modify(|known| *known = None)
                    .or_insert(Some(rectangle(rect, pages, page)));
            }
        }
        Self { pages, tree, first_page, numbers, marks, annotations, boxes }
    }

    pub fn number(&self, element: NodeId) -> u32 {
        self.numbers[element.0 as usize]
    }

    pub fn parent_of(&self, slot: NodeId) -> u32 {
        self.number(self.tree.nodes[slot.0 as usize].parent)
    }

    /// The element that an anchor before this node leads to: the first that the file has from there on.
    pub fn at_or_after(&self, node: u32) -> u32 {
        let present = |index: usize| match self.tree.nodes[index].tag {
            Some(_) => Some(self.numbers[index]).filter(|&number| number > 0),
            None => (!self.marks.of(index).is_empty()).then(|| self.parent_of(NodeId(index as u32))),
        };
        (node as usize..self.numbers.len()).take(1000).find_map(present).unwrap_or(self.numbers[0])
    }

    /// The nodes of the elements that the file has.
    pub fn present(&self) -> impl Iterator<Item = (NodeId, &'a reglet_engine::structure::TreeNode)> {
        (0..).map(NodeId).zip(&self.tree.nodes).filter(|(id, _)| self.number(*id) > 0)
    }

    /// The entries of the ID tree, in order.
    pub fn ids(&self) -> Vec<Object> {
        let has_id = self.present().filter(|(_, node)| node.attributes.as_ref().is_some_and(|it| it.has_id));
        has_id.flat_map(|(id, _)| [id_of(id), reference(self.number(id))]).collect()
    }

    pub fn write(&self, file: &mut File, root: u32, namespaces: &Namespaces, date: Option<Date>) {
        let count = self.tree.nodes.len();
        let children =
            ByNode::new(count, (0..).zip(&self.tree.nodes).skip(1).map(|(index, node)| (node.parent, index)));
        let with_mathml =
            self.present().filter_map(|(id, node)| Some((id, formula::file(node.attributes.as_ref()?)?)));
        let files = attachments::mathml(file, with_mathml, date);
        let classes: Vec<Vec<u8>> =
            self.tree.classes.iter().map(|class| Vec::new().raw("/C").object(&name(class)).clone()).collect();
        let chunks: Vec<usize> = (0..count).step_by(CHUNK).collect();
        let none = Attributes::default();
        let write = |index: usize, out: &mut Vec<u8>| {
            let node = &self.tree.nodes[index];
            out.raw("<<").extend_from_slice(node.tag.map_or(&[][..], |tag| namespaces.entries(tag)));
            out.raw("/P ").reference(if index == 0 { root } else { self.number(node.parent) });
            self.kids(index, children.of(index), out);
            out.extend_from_slice(node.class.map_or(&[][..], |class| &classes[usize::from(class)]));
            let id = NodeId(index as u32);
            let has_layout = || self.is_block(id) || self.tree.role(id) == Some(Role::Table);
            if let Some(attributes) = node.attributes.as_deref().or_else(|| has_layout().then_some(&none)) {
                let entries = self.entries(id, attributes, namespaces, files.get(&id));
                for (key, value) in entries.iter() {
                    out.object(&Object::Name(key.clone())).raw(" ").object(value);
                }
                formula::write_attribute(attributes, out);
            }
            out.raw(">>");
        };
        // A small document's elements share an object stream with everything else.
        if count <= CHUNK {
            for index in (0..count).filter(|&index| self.numbers[index] > 0) {
                write(index, file.begin(self.numbers[index]));
            }
            return;
        }
        let pack = |&start: &usize| {
            let mut pack = Pack::default();
            for index in (start..count.min(start + CHUNK)).filter(|&index| self.numbers[index] > 0) {
                write(index, pack.begin(self.numbers[index]));
            }
            pack.seal()
        };
        let workers = self.pages.workers;
        for chunks in chunks.chunks(32 * workers.count()).take_while(|_| !workers.is_cancelled()) {
            for sealed in workers.map(chunks, 2, pack) {
                file.put_pack(sealed);
            }
        }
    }

    fn kids(&self, index: usize, children: &[u32], out: &mut Vec<u8>) {
        let own_page =
            children.iter().find_map(|&child| self.marks.of(child as usize).first()).map(|&(page, _)| page);
        if let Some(page) = own_page {
            out.raw("/Pg ").reference(self.first_page + page);
        }
        out.raw("/K[");
        for &child in children {
            if self.numbers[child as usize] > 0 {
                out.reference(self.numbers[child as usize]).raw(" ");
            }
            for &(page, id) in self.marks.of(child as usize) {
                match Some(page) == own_page {
                    true => out.int(id).raw(" "),
                    false => out
                        .raw("<</Type/MCR/Pg ")
                        .reference(self.first_page + page)
                        .raw("/MCID ")
                        .int(id)
                        .raw(">>"),
                };
            }
        }
        for &(page, annotation) in self.annotations.of(index) {
            out.raw("<</Type/OBJR/Pg ")
                .reference(self.first_page + page)
                .raw("/Obj ")
                .reference(annotation)
                .raw(">>");
        }
        out.pop_if(|byte| *byte == b' ');
        out.raw("]");
    }

    fn entries(
        &self,
        id: NodeId,
        own: &Attributes,
        namespaces: &Namespaces,
        file: Option<&Object>,
    ) -> Dictionary {
        let mut entries = Dictionary::new();
        let texts = [
            ("Lang", own.lang.as_deref()),
            ("Alt", own.alt.as_deref()),
            ("T", own.title.as_deref()),
            ("E", own.expansion.as_deref()),
        ];
        for (key, text) in texts.into_iter().filter_map(|(key, text)| Some((key, text?))) {
            entries.set(key, text_string(text));
        }
        if own.has_id {
            entries.set("ID", id_of(id));
        }
        if namespaces.is_pdf_2 && !own.refs.is_empty() {
            let targets = own
                .refs
                .iter()
                .map(|anchor| reference(self.at_or_after(self.pages.anchors[anchor.0 as usize].node)));
            entries.set("Ref", targets.collect::<Vec<_>>());
        }
        if let Some(file) = file {
            entries.set("AF", vec![file.clone()]);
        }
        let mut owners = match formula::attribute(own) {
            Some(_) => Vec::new(),
            None => self.attribute_objects(id, own, namespaces),
        };
        match owners.len() {
            0 => {}
            1 => entries.set("A", owners.remove(0)),
            _ => entries.set("A", owners),
        }
        entries
    }

    /// Whether it stands among blocks, though its type is inline unless it says otherwise.
    fn is_block(&self, id: NodeId) -> bool {
        use Role::*;
        match self.tree.role(id) {
            Some(Note | FENote) => true,
            Some(Figure | Code) => matches!(
                self.tree.role(self.tree.nodes[id.0 as usize].parent),
                Some(Document | Part | Sect | Div | Aside | BlockQuote | Note | FENote)
            ),
            _ => false,
        }
    }

    fn attribute_objects(&self, id: NodeId, own: &Attributes, namespaces: &Namespaces) -> Vec<Object> {
        let mut layout = dictionary! { "O" => "Layout" };
        if let Some(Some(rect)) = self.boxes.get(&id) {
            layout.set("BBox", rect.clone());
        }
        if self.is_block(id) {
            layout.set("Placement", "Block");
        }
        if let Some(is_rtl) = own.is_rtl {
            layout.set("WritingMode", if is_rtl { "RlTb" } else { "LrTb" });
        }
        let mut table = dictionary! { "O" => "Table" };
        if let Some(cell) = &own.cell {
            if let Some(scope) = cell.scope {
                table.set("Scope", scope);
            }
            for (key, span) in [("ColSpan", cell.colspan), ("RowSpan", cell.rowspan)]
                .into_iter()
                .filter(|&(_, span)| span > 1)
            {
                table.set(key, span);
            }
            if !cell.headers.is_empty() {
                table.set("Headers", cell.headers.iter().map(|&header| id_of(header)).collect::<Vec<_>>());
            }
        }
        let list = own.list_numbering.map(|name| {
            let is_known = namespaces.is_pdf_2 || !is_new_in_pdf_2("ListNumbering", name);
            dictionary! { "O" => "List", "ListNumbering" => if is_known { name } else { "None" } }
        });
        let mathml = namespaces.mathml.filter(|_| !own.mathml_attributes.is_empty()).map(|namespace| {
            let mut attributes: Dictionary =
                own.mathml_attributes.iter().map(|(key, value)| (key.as_str(), text_string(value))).collect();
            attributes.extend(&dictionary! { "O" => "NSO", "NS" => reference(namespace) });
            attributes
        });
        [layout, table]
            .into_iter()
            .chain(list)
            .chain(mathml)
            .filter(|owner| owner.len() > 1)
            .map(Object::from)
            .collect()
    }
}
