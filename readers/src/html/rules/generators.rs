//! What site generators write around their content, and what their own style sheets would do to it.

use crate::ReadOptions;
use crate::html::css::Selectors;
use crate::html::element::{ENVIRONMENT, LABEL_NUMBER, TERMS_ABOVE};
use crate::html::tree::{COMPUTED, Id, Meaning, Presence, Tree};
use crate::url::{Base, resolve};

#[derive(Clone, Copy)]
enum Action {
    /// It is never printed.
    Remove,
    /// It is a part of the site, and printed only with the whole page.
    Furniture,
    Show,
    Rename(&'static str),
    Set(&'static str, &'static str),
    Unset(&'static str),
    Contents,
    AbstractTitle,
}

use Action::{AbstractTitle, Contents, Furniture, Remove, Rename, Set, Show, Unset};

const COMMON: &[(&str, Action)] = &[
    ("datalist, noembed, noframes", Remove),
    ("a.headerlink, a.hash-link, a.anchorjs-link, a.header-anchor, a.heading-link, a.anchor-link", Remove),
    (".noprint, .no-print, .d-print-none, .hidden-print, .skip-link, .skip-to-content", Furniture),
    // A formula is hidden in favour of a drawing of it, which is left out in its turn.
    (".katex-mathml, mjx-assistive-mml, .MJX_Assistive_MathML, .mwe-math-mathml-a11y", Show),
    // A script unfolds it, as in Docusaurus.
    ("details[data-collapsed] > div, details:not([open]) > div[style*=display]", Show),
    (".MathJax_Preview", Remove),
    (".arithmatex", Set("class", "math")),
];

const SPHINX: &[(&str, Action)] = &[
    (
        "div.sphinxsidebar, div.related, a.viewcode-back, .viewcode-link, .rst-footer-buttons, .prev-next-area",
        Furniture,
    ),
    ("nav.contents, div.contents.topic, div.contents.local", Contents),
    ("div.figure", Rename("figure")),
    ("div.figure > p.caption, .code-block-caption", Rename("figcaption")),
    (".literal-block-wrapper", Rename("figure")),
    ("p.rubric", Set(COMPUTED, "font-weight:bold")),
    ("dt.sig .sig-name, dt.sig .sig-prename", Rename("code")),
    (
        "dl.py, dl.c, dl.cpp, dl.js, dl.std, dl.function, dl.class, dl.method, dl.glossary",
        Set(TERMS_ABOVE, ""),
    ),
    ("span.versionmodified", Rename("i")),
    ("table.hlist", Set("role", "presentation")),
];

const PANDOC: &[(&str, Action)] = &[
    ("#title-block-header > h1.title", Set("class", "unlisted")),
    ("div.abstract > .abstract-title", AbstractTitle),
];

const MKDOCS: &[(&str, Action)] =
    &[(".md-sidebar, .md-content__button, .md-source-file, .md-feedback, .md-top, .md-tags", Furniture)];

const DOCUSAURUS: &[(&str, Action)] = &[
    (".theme-doc-toc-mobile, .theme-doc-toc-desktop, .theme-doc-footer, .theme-doc-version-badge", Furniture),
    ("[class*=admonitionIcon], [class*=buttonGroup], img[class*=themedComponent--dark]", Remove),
];

const MEDIAWIKI: &[(&str, Action)] = &[
    (
        ".mw-editsection, .mw-cite-backlink, .mw-empty-elt, .mw-jump, .mw-jump-link, .thumbcaption .magnify",
        Remove,
    ),
    (
        ".geo-nondefault, .geo-multi-punct, .cs1-hidden-error, .cs1-maint, .mw-collapsible-toggle, .sortkey",
        Remove,
    ),
    (
        ".mw-indicators, #siteSub, #contentSub, #siteNotice, #catlinks, .printfooter, #mw-navigation",
        Furniture,
    ),
    (".navbox, .vertical-navbox, .ambox, .sistersitebox, .mw-portlet, .vector-page-toolbar", Furniture),
    (".mw-body-content #toc", Contents),
    (".mw-collapsible-content, .mw-collapsed > tbody > tr", Show),
    ("div.thumb:not(.gallerybox *), li.gallerybox", Rename("figure")),
    (
        "div.thumbinner > div.thumbcaption, .tmulti .trow > .thumbcaption, div.gallerytext",
        Rename("figcaption"),
    ),
    // Wikipedia gives a picture an empty `alt` when nobody has described it, and links it to a page about its file.
    (".thumbinner img[alt=''], .gallerybox img[alt='']", Unset("alt")),
    (".mw-body-content a.image, a.mw-file-description, cite.citation", Rename("span")),
    ("table.infobox", Set(LABEL_NUMBER, "")),
    ("ul.gallery, li.gallerycaption", Rename("div")),
    (".mw-body-content .hatnote", Set(COMPUTED, "font-style:italic")),
    (".mw-body-content .plainlist > ul, .infobox .hlist > ul", Rename("div")),
    (".mw-body-content .plainlist > ul > li, .infobox .hlist > ul > li", Rename("div")),
];

const GUTENBERG: &[(&str, Action)] = &[("span.pagenum, span.pageno", Set("role", "doc-pagebreak"))];

pub fn apply(tree: &mut Tree, options: &ReadOptions) {
    let mut selectors = Selectors::new(tree);
    for &(list, action) in
        [COMMON, SPHINX, PANDOC, MKDOCS, DOCUSAURUS, MEDIAWIKI, GUTENBERG].into_iter().flatten()
    {
        selectors.add(list, action);
    }
    // All are matched first, so that no rule sees what another has changed.
    let found: Vec<_> = tree
        .ids()
        .flat_map(|id| selectors.matching(tree, id).into_iter().map(move |it| (id, it.1)))
        .collect();
    for (id, action) in found {
        match action {
            Furniture if options.whole_page => {}
            Remove | Furniture => tree[id].remove(),
            Show if tree[id].presence == Presence::Removed => {}
            Show => tree[id].presence = Presence::Shown,
            Rename(name) => tree[id].rename(name),
            Set(key, value) => tree[id].set(key, value),
            Unset(key) => tree[id].unset(key),
            Contents => make_contents(tree, id),
            AbstractTitle => title_abstract(tree, id),
        }
    }
    if options.base_url.is_none() {
        link_to_site(tree);
    }
}

/// An abstract gets its heading from the style. One that is called otherwise is set under its own.
fn title_abstract(tree: &mut Tree, title: Id) {
    if tree.text(title).eq_ignore_ascii_case("abstract") {
        return tree[title].remove();
    }
    let summary = tree[title].parent;
    tree[summary].set(ENVIRONMENT, "quote");
    tree[title].set(COMPUTED, "font-weight:bold;text-align:center");
}

/// A list of links within the page becomes a table of contents with page numbers.
pub fn make_contents(tree: &mut Tree, id: Id) {
    let leads_out = tree.find(id, |node| node.get("href").is_some_and(|href| !href.starts_with('#')));
    if leads_out.is_none() {
        tree[id].meaning = Meaning::Contents;
        tree[id].children.clear();
    }
}

/// A saved page that names its own address tells where links such as `/wiki/Tea` lead. Other relative links may
/// lead to another chapter.
fn link_to_site(tree: &mut Tree) {
    let canonical =
        tree.ids().find(|&id| tree[id].name() == "link" && tree[id].get("rel") == Some("canonical"));
    let site = canonical.and_then(|id| Base::new(tree[id].get("href")?));
    if site.is_none() || tree.ids().any(|id| tree[id].name() == "base") {
        return;
    }
    for id in tree.ids() {
        if let Some(href) = tree[id].get("href").filter(|href| href.starts_with('/')) {
            let target = resolve(href, site.as_ref());
            tree[id].set("href", &target);
        }
    }
}
