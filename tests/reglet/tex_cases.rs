//! Answers a line-breaking case in the JSON form that `docs/line-breaking.md` describes.

use reglet_engine::linebreak::{BreakParams, Discretionary, Item, break_lines};
use reglet_engine::record::{Displays, Penalties};
use reglet_model::length::{Glue, Sp};
use serde_json::{Value, json};

fn glue(parts: &[Value]) -> Option<Glue> {
    let part = |index: usize| parts.get(index)?.as_i64();
    Some(Glue { width: part(0)?, stretch: part(1)?, order: part(2)? as u8, shrink: part(3)? })
}

fn integer(value: &Value) -> Option<i32> {
    value.as_i64()?.try_into().ok()
}

fn item(item: &Value) -> Option<Item> {
    Some(match item[0].as_str()? {
        "box" => Item::solid(item[1].as_i64()?),
        "glue" => Item::Glue(glue(&item.as_array()?[1..])?),
        "kern" => Item::Kern(item[1].as_i64()?),
        "penalty" => Item::Penalty(integer(&item[1])?),
        "disc" => {
            let (pre, post, unbroken) =
                (integer(&item[1]), integer(&item[2]), integer(&item[3]).unwrap_or(0));
            Item::Discretionary(Discretionary { pre, post, unbroken, surcharge: 0 })
        }
        _ => return None,
    })
}

fn params(params: &Value) -> Option<BreakParams> {
    let (skip, number) = (|key: &str| glue(params[key].as_array()?), |key: &str| integer(&params[key]));
    Some(BreakParams {
        left_skip: skip("left_skip")?,
        right_skip: skip("right_skip")?,
        par_fill_skip: skip("par_fill_skip")?,
        pretolerance: number("pretolerance")?,
        tolerance: number("tolerance")?,
        emergency_stretch: params["emergency_stretch"].as_i64()?,
        line_penalty: number("line_penalty")?,
        hyphen_penalty: number("hyphen_penalty")?,
        ex_hyphen_penalty: number("ex_hyphen_penalty")?,
        adj_demerits: number("adj_demerits")?,
        double_hyphen_demerits: number("double_hyphen_demerits")?,
        final_hyphen_demerits: number("final_hyphen_demerits")?,
        looseness: number("looseness")?,
        last_line_fit: number("last_line_fit")?,
        ..BreakParams::default()
    })
}

fn penalties(params: &Value) -> Option<Penalties> {
    let list = |key: &str| params[key].as_array()?.iter().map(integer).collect::<Option<Vec<i32>>>();
    Some(Penalties {
        interline: integer(&params["interline_penalty"])?,
        interlines: list("interline_penalties")?,
        club: list("club_penalties")?,
        widow: list("widow_penalties")?,
        broken: integer(&params["broken_penalty"])?,
        ..Penalties::default()
    })
}

pub fn answer(case: &Value) -> Option<Value> {
    let items: Vec<Item> = case["items"].as_array()?.iter().map(item).collect::<Option<_>>()?;
    let widths: Vec<Sp> =
        case["params"]["shape"].as_array()?.iter().map(|line| line[1].as_i64()).collect::<Option<_>>()?;
    let lines = break_lines(&mut &items[..], &widths, &params(&case["params"])?).lines;
    let (penalties, count) = (penalties(&case["params"])?, lines.len());
    let after = |index: usize| penalties.after_line(index, count, lines[index].broken, Displays::default());
    Some(json!({
        "id": case["id"],
        "breaks": lines.iter().map(|line| line.end).collect::<Vec<_>>(),
        "glue_set": lines.iter().map(|line| json!([line.set.ratio(), line.set.order])).collect::<Vec<_>>(),
        "penalties": (0..count - 1).map(after).collect::<Vec<_>>(),
    }))
}
