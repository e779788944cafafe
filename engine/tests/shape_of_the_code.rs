//! Reads the engine's source: its imports run one way, and each type has a name of its own.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const STAGES: [&str; 5] = ["compose", "shape", "layout", "paginate", "ship"];

type Module = Vec<String>;

/// The code of each module below `folder`, without its comments and its inline tests.
fn read_modules(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [module.clone(), vec![name.into()]].concat();
        if path.is_dir() {
            read_modules(&path, &inner, found);
        } else if path.extension().unwrap() == "rs" {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.split("\nmod tests {").next().unwrap().lines();
            let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.insert(if matches!(name, "mod" | "lib") { module.clone() } else { inner }, code.join("\n"));
        }
    }
}

fn modules() -> BTreeMap<Module, String> {
    let mut found = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
    found
}

/// Adds each path of the tree at the start of `code`, such as `a::{b, c::d}`, and returns what follows it.
fn read_paths<'c>(code: &'c str, mut path: Module, found: &mut Vec<Module>) -> &'c str {
    let code = code.trim_start();
    if let Some(mut rest) = code.strip_prefix('{') {
        loop {
            rest = read_paths(rest, path.clone(), found);
            let (end, tail) = rest.split_at(rest.find([',', '}']).unwrap() + 1);
            if end.ends_with('}') {
                return tail;
            }
            rest = tail;
        }
    }
    let (name, rest) = code.split_at(code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
    match name {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        _ => path.push(name.into()),
    }
    match rest.strip_prefix("::") {
        Some(rest) => read_paths(rest, path, found),
        None => {
            found.push(path);
            rest
        }
    }
}

/// For each module, the modules beside it that it or anything inside it names.
fn imports(modules: &BTreeMap<Module, String>) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut imports: BTreeMap<Module, BTreeSet<Module>> = BTreeMap::new();
    for (module, code) in modules {
        let mut paths = Vec::new();
        for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
            if !code[..at].ends_with("::") {
                read_paths(&code[at..], module.clone(), &mut paths);
            }
        }
        for path in paths {
            let depth = module.iter().zip(&path).take_while(|(own, other)| own == other).count() + 1;
            if let (Some(own), Some(other)) = (module.get(..depth), path.get(..depth))
                && modules.contains_key(other)
            {
                imports.entry(own.to_vec()).or_default().insert(other.to_vec());
            }
        }
    }
    imports
}

/// The modules that are in a circle, or that import one.
fn circular(mut imports: BTreeMap<Module, BTreeSet<Module>>) -> Vec<String> {
    while let Some(free) = imports.keys().find(|own| imports[*own].iter().all(|it| !imports.contains_key(it)))
    {
        imports.remove(&free.clone());
    }
    imports.keys().map(|module| module.join("::")).collect()
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let sample = [
        ("a", "use crate::{c::Y, b::{self, X}};"),
        ("b", ""),
        ("b inner", "fn f() { super::super::a::g(); }"),
        ("c", ""),
    ];
    let sample = sample.map(|(name, code)| (name.split(' ').map(String::from).collect(), code.into()));
    assert_eq!(circular(imports(&sample.into())), ["a", "b"]);
}

#[test]
fn no_module_is_in_an_import_circle() {
    assert_eq!(circular(imports(&modules())), [""; 0]);
}

#[test]
fn no_stage_is_imported_by_an_earlier_one_or_by_what_the_stages_share() {
    let rank = |module: &Module| STAGES.iter().position(|stage| module[..] == [*stage]);
    let imports = imports(&modules());
    assert_eq!(imports.keys().filter_map(rank).count(), STAGES.len());
    for (module, others) in imports {
        for other in others.iter().filter(|other| rank(other).is_some()) {
            assert!(rank(&module) > rank(other), "{module:?} imports {other:?}");
        }
    }
}

#[test]
fn no_two_types_have_one_name() {
    let mut homes = BTreeMap::new();
    for (module, code) in modules() {
        for line in code.lines() {
            let mut words = line.split([' ', '<', '(']).filter(|word| !word.is_empty());
            let is_type = |word: &str| matches!(word, "struct" | "enum" | "type" | "trait");
            let is_item =
                ["pub", "struct", "enum", "type", "trait", "    pub struct"].map(|it| line.starts_with(it));
            if is_item.contains(&true) && words.any(is_type) {
                let name = words.next().unwrap().to_string();
                assert_eq!(homes.insert(name.clone(), module.clone()), None, "{name} is also in {module:?}");
            }
        }
    }
    assert!(homes.contains_key("Composer"));
}
