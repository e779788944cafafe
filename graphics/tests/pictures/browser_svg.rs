//! SVG as draw.io and Mermaid write it.

use crate::limits::limit_passed;
use crate::{Embedded, decode, svg};

const RED: &str = "1 0 0 rg";
const BLUE: &str = "0 0 1 rg";

fn html(style: &str, content: &str) -> String {
    format!(r#"<div xmlns="http://www.w3.org/1999/xhtml" style="{style}">{content}</div>"#)
}

/// Left, top, right and bottom of what is filled in red, in pixels.
fn red_ink(body: &str) -> [f32; 4] {
    let content = Embedded::new(svg(body)).content();
    let mut ink = [f32::MAX, f32::MAX, f32::MIN, f32::MIN];
    for shape in content.split(" Q").filter(|shape| shape.contains(RED)) {
        let (mut m, mut numbers) = (vec![1.0, 0.0, 0.0, 1.0, 0.0, 0.0], Vec::<f32>::new());
        for word in shape.split(' ') {
            match (word.parse(), word, &numbers[..]) {
                (Ok(number), ..) => {
                    numbers.push(number);
                    continue;
                }
                (_, "cm", _) => m = numbers.clone(),
                (_, "m" | "l" | "c", &[.., x, y]) => {
                    let (x, y) = (m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
                    ink = [ink[0].min(x), ink[1].min(y), ink[2].max(x), ink[3].max(y)];
                }
                _ => {}
            }
            numbers.clear();
        }
    }
    assert!(ink[0] < ink[2], "nothing is red in {content}");
    ink
}

#[test]
fn colours_come_from_the_light_scheme_and_from_variables() {
    let rect = |attributes: &str| format!(r#"<rect width="9" height="9" {attributes}/>"#);
    let styled = |sheet: &str| format!("<style>{sheet}</style><g>{}</g>", rect(r#"class="v""#));
    let cases = [
        rect(r#"fill="light-dark(red, blue)""#),
        rect(r#"fill="blue" style="fill: light-dark(rgb(255, 0, 0), var(--dark, blue))""#),
        rect(r#"style="fill: var(--unset, var(--other, red))""#),
        rect(r#"fill="red" style="--loop: var(--loop); fill: var(--loop)""#),
        styled(":root { --c: blue } /* nearer */ g { --c: red } .v { fill: var(--c) }"),
        styled(
            "@supports (color: light-dark(#000, #fff)) { svg { --c: light-dark(red, blue) } } .v { fill: var(--c, blue) }",
        ),
        styled(
            "svg { --c: red } @media (prefers-color-scheme: dark) { svg { --c: blue } } .v { fill: var(--c) }",
        ),
        styled("rect { fill: var(--c, red) !important } g .v { fill: blue }"),
    ];
    for body in cases {
        let content = Embedded::new(svg(&body)).content();
        assert!(content.contains(RED) && !content.contains(BLUE), "{body}: {content}");
    }
}

#[test]
fn a_label_of_mermaid_fills_its_box_line_by_line() {
    let label = |text: &str, height: u32| {
        let div =
            html("display: table-cell; white-space: nowrap; line-height: 1.5; text-align: center", text);
        let object = format!(r#"<foreignObject width="80" height="{height}">{div}</foreignObject>"#);
        red_ink(&format!(
            r#"<style>.label {{ color: red }}</style><g class="label" transform="translate(100 50)">{object}</g>"#
        ))
    };
    let [left, top, right, bottom] = label("<p>HOH<br/>HH</p>", 48);
    assert!(((left + right) / 2.0 - 140.0).abs() < 1.0 && ((top + bottom) / 2.0 - 74.0).abs() < 2.0);
    assert!((32.0..38.0).contains(&(bottom - top)), "a line of 24 and a capital");
    let [left, _, right, _] = label("HHHHHHHH", 24);
    assert!(left > 99.0 && right < 181.0, "text in a wider font is made to fit");
}

#[test]
fn a_label_of_draw_io_is_wrapped_around_its_anchor_in_place_of_the_fallback() {
    let asks = r#"requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility""#;
    let anchor = "display: flex; align-items: unsafe center; justify-content: unsafe center; width: 50px; \
                  height: 1px; padding-top: 60px; margin-left: 100px";
    let text = r#"<div style="font-size: 0; text-align: center"><div style="display: inline-block; font-size: 12px;
                  color: light-dark(red, white); line-height: 1.2; white-space: normal">HHH <b>HHH</b> H&lt;H</div></div>"#;
    let body = format!(
        r#"<switch><foreignObject width="100%" height="100%" {asks}>{}</foreignObject><text fill="blue">HH...</text></switch>
           <switch><g {asks}/><text fill="blue">Text is not SVG</text></switch>"#,
        html(anchor, text)
    );
    let [left, top, right, bottom] = red_ink(&body);
    assert!(((left + right) / 2.0 - 125.0).abs() < 1.0 && ((top + bottom) / 2.0 - 60.5).abs() < 2.0);
    assert!((34.0..40.0).contains(&(bottom - top)), "two lines of 14.4 and a capital");
    assert!(!Embedded::new(svg(&body)).content().contains(BLUE));
    assert_eq!(decode(svg(&body)).unwrap().notes(), [""; 0]);
}

#[test]
fn the_drawing_is_chosen_over_private_data_and_over_html_that_is_not_text() {
    for object in [r#"requiredExtensions="http://ns.adobe.com/AdobeIllustrator/10.0/">"#, "><img/>"] {
        let body = format!(
            r#"<switch><foreignObject {object}</foreignObject><rect width="9" height="7" fill="red"/></switch>"#
        );
        assert_eq!(red_ink(&body), [0.0, 0.0, 9.0, 7.0]);
    }
}

#[test]
fn variables_that_multiply_meet_a_limit() {
    let level = |n: u32| format!("--v{n}: {};", format!("var(--v{}, )", n - 1).repeat(10));
    let levels: String = (1..12).map(level).collect();
    let file = svg(&format!(r#"<rect style="{levels} fill: var(--v11)"/>"#));
    assert_eq!(limit_passed(file, |limits| limits.svg_elements = 1000), "svg-elements");
}
