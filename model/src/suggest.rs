//! "Did you mean".

/// The name most like `word`, if one is close enough to have been meant.
pub fn nearest<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
    let word = Some(word).filter(|word| word.len() <= 200).map(fold)?;
    let allowed = (word.chars().count() / 3).max(1);
    let distance = |name: &str| {
        let name = fold(name);
        let part = word.len().min(name.len()) >= 3 && (name.contains(&word) || word.contains(&name));
        Some(strsim::osa_distance(&word, &name)).filter(|&edits| edits <= allowed || part)
    };
    let close = names.into_iter().filter_map(|name| Some((distance(name)?, name)));
    close.min_by_key(|&(edits, _)| edits).map(|(_, name)| name)
}
