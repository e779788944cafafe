//! The tagging recipes: the element that an environment opens, if any.

use reglet_model::template::Recipe;
use reglet_style::role::Role;

use super::usage::Usage;
use crate::compose::kernel::Composer;

/// Opens the element that the recipe calls for, and returns its role.
pub fn open(composer: &mut Composer, usage: &Usage) -> Option<Role> {
    let default = default_role(usage)?;
    let mut name = usage.env.tag_name.as_deref().filter(|name| !name.is_empty()).unwrap_or(default.name());
    let mut role = composer.tree.tags.role_of(name).unwrap_or(default);
    if !can_hold(role, usage) {
        let (own, kind, other) = (usage.written.name, role.name(), default.name());
        let message = format!("`{own}` cannot be tagged `{name}`, which is a {kind}; it is tagged {other}");
        let help = "map the tag to a type that can hold this content; a Figure needs `alt`";
        composer.warn("invalid-tag", message, help);
        (name, role) = (other, default);
    }
    let element = composer.tree.open(name, default);
    if let Some(class) = &usage.env.tag_class {
        composer.tree.set_class(element, class);
    }
    if let Some(alt) = usage.written.alt {
        composer.tree.attributes(element).alt = Some(alt.into());
    }
    Some(role)
}

fn default_role(usage: &Usage) -> Option<Role> {
    Some(match usage.recipe() {
        Recipe::List => Role::L,
        _ if usage.written.alt.is_some() => Role::Figure,
        Recipe::Basic => return None,
        _ if usage.is_inline() => Role::Span,
        Recipe::Standalone => Role::Sect,
        _ => Role::Div,
    })
}

fn can_hold(role: Role, usage: &Usage) -> bool {
    match role {
        _ if usage.recipe() == Recipe::List => role == Role::L,
        Role::Figure => usage.written.alt.is_some(),
        _ if usage.is_inline() => role.is_phrase(),
        _ => role.holds_blocks(),
    }
}
