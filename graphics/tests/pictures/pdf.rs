use std::io::Write;

use reglet_graphics::{Context, Picture, PictureError};
use reglet_model::Limits;

use crate::limits::limit_passed;
use crate::{Embedded, decode, floats};

const PLOT: &[u8] = include_bytes!("../../../fixtures/pictures/plot.pdf");

fn stream(entries: &str, data: impl AsRef<[u8]>) -> Vec<u8> {
    let head = format!("<<{entries}/Length {}>>stream\n", data.as_ref().len());
    [head.as_bytes(), data.as_ref(), b"\nendstream"].concat()
}

fn deflated(entries: &str, data: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(data).unwrap();
    stream(&format!("{entries}/Filter/FlateDecode"), encoder.finish().unwrap())
}

/// One page of 200 by 100 with these entries. The objects are numbered from 4, and the first is its content.
fn file(page: &str, objects: &[Vec<u8>]) -> Vec<u8> {
    let head = [
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 200 100]>>".to_owned(),
        format!("<</Type/Page/Parent 2 0 R/Contents 4 0 R{page}>>"),
    ];
    let (mut file, mut table) = (b"%PDF-1.7\n".to_vec(), String::new());
    for (index, object) in
        head.iter().map(String::as_bytes).chain(objects.iter().map(Vec::as_slice)).enumerate()
    {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{} 0 obj\n", index + 1).as_bytes(), object, b"\nendobj\n"].concat());
    }
    let (size, start) = (objects.len() + 4, file.len());
    let trailer = format!("trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n");
    file.extend(format!("xref\n0 {size}\n0000000000 65535 f \n{table}{trailer}").bytes());
    file
}

fn with_font(font: &str, content: &str) -> Vec<u8> {
    file(&format!("/Resources<</Font<</F<</Type/Font/Subtype/Type1{font}>>>>>>"), &[stream("", content)])
}

/// The operands of each `cm` in the page's own content.
fn placements(file: &[u8]) -> Vec<Vec<f32>> {
    let content = Embedded::new(file).content();
    let words: Vec<&str> = content.split(' ').collect();
    let matrices = words.windows(7).filter(|words| words[6] == "cm");
    matrices.map(|words| words[..6].iter().map(|word| word.parse().unwrap()).collect()).collect()
}

#[test]
fn the_crop_box_is_turned_upright_into_the_unit_square() {
    // Where the box's bottom left corner comes to be, and the size.
    let cases = [
        (0, (0.0, 0.0), (80.0, 40.0)),
        (90, (0.0, 1.0), (40.0, 80.0)),
        (180, (1.0, 1.0), (80.0, 40.0)),
        (-90, (1.0, 0.0), (40.0, 80.0)),
    ];
    for (angle, corner, size) in cases {
        let file = file(&format!("/CropBox[100 50 20 10]/Rotate {angle}"), &[stream("", "")]);
        assert_eq!(decode(&file).unwrap().size(), size);
        let m = floats(Embedded::new(&file).root().dict.get(b"Matrix").unwrap());
        let (x, y) = (20.0 * m[0] + 10.0 * m[2] + m[4], 20.0 * m[1] + 10.0 * m[3] + m[5]);
        assert!((x - corner.0).abs() + (y - corner.1).abs() < 1e-5, "{angle}: {x} {y}");
    }
}

#[test]
fn glyphs_stand_where_the_widths_and_the_text_state_put_them() {
    // In Helvetica, H is 722 wide, i 222 and the space 278.
    let text = "BT /F 10 Tf 1 Tc 2 Tw 12 TL 20 50 Td [(Hi) -500 ( H)] TJ 50 Tz (Hi) ' 3 Tr (H) Tj ET";
    let found = placements(&with_font("/BaseFont/Helvetica", text));
    let expected =
        [(10.0, 20.0, 50.0), (10.0, 28.22, 50.0), (10.0, 42.22, 50.0), (5.0, 20.0, 38.0), (5.0, 24.11, 38.0)];
    assert_eq!(found.len(), expected.len());
    for (m, (scale, x, y)) in found.iter().zip(expected) {
        assert!((m[0] - scale).abs() + (m[4] - x).abs() + (m[5] - y).abs() < 1e-3, "{m:?}");
    }
}

#[test]
fn embedded_glyphs_become_outlines_and_no_font_or_tag_is_left() {
    let plot = Embedded::new(PLOT);
    let streams =
        plot.document.objects.values().filter_map(|it| it.as_stream().ok()?.get_plain_content().ok());
    let contents: Vec<String> = streams.map(|it| String::from_utf8_lossy(&it).replace('\n', " ")).collect();
    let has = |part: &str| contents.iter().any(|content| content.contains(part));
    assert!(has("0 0 m 0.5 0 l 0.25 0.75 l"), "the Type 1 glyph");
    assert!(has("0 0 700 700 re f"), "the Type 3 glyph");
    assert!(has("0 0 4 3 re f"), "the stamp");
    assert!(has("0 0 200 160 re n"), "the hidden layer");
    assert!(!has("BDC") && !has("Tj") && plot.values("Font").is_empty() && plot.values("TR").is_empty());
}

#[test]
fn what_is_left_out_is_noted() {
    // A stored block of spaces that is not the last, and then nothing.
    let cut_short = [&b"\x78\x01\x00\xff\xff\x00\x00"[..], &[b' '; 0xffff]].concat();
    let cases = [
        (with_font("/BaseFont/Garamond", "BT /F 9 Tf (a) Tj ET"), "Garamond"),
        (file("", &[stream("", "BT /F 9 Tf (a) Tj ET")]), "font"),
        (file("", &[stream("", "/Gone Do")]), "image"),
        (file("", &[stream("", "/Gone cs 1 scn")]), "colour"),
        (file("", &[stream("", "1 m")]), "operators"),
        (file("/Annots[<</Subtype/Link>>]", &[stream("", "")]), "links"),
        (file("/Annots[<</Subtype/Highlight>>]", &[stream("", "")]), "annotation"),
        (file("", &[stream("/Filter/FlateDecode", cut_short)]), "damaged"),
        // A form that draws itself.
        (
            file("/Resources<</XObject<</X 4 0 R>>>>", &[stream("/Subtype/Form/BBox[0 0 9 9]", "/X Do")]),
            "part",
        ),
    ];
    for (file, word) in cases {
        let picture = decode(file).unwrap();
        assert!(matches!(picture.notes(), [note] if note.contains(word)), "{word}: {picture:?}");
    }
    assert_eq!(decode(with_font("/BaseFont/Times-Bold", "BT /F 9 Tf (a) Tj ET")).unwrap().notes(), [""; 0]);
}

#[test]
fn encrypted_and_damaged_files_and_absent_pages_are_refused() {
    let plain =
        String::from_utf8(file("", &[stream("", ""), b"<</Filter/Standard/V 1/R 2>>".into()])).unwrap();
    let locked = decode(plain.replace("/Root", "/Encrypt 5 0 R/Root"));
    assert!(
        matches!(&locked, Err(PictureError::Unsupported(text)) if text.contains("encrypted")),
        "{locked:?}"
    );
    for damaged in
        [b"%PDF-1.4\nno more".to_vec(), file("", &[]), file("", &[stream("/Filter/FlateDecode", "junk")])]
    {
        assert!(matches!(decode(damaged), Err(PictureError::Damaged(_))));
    }
    let context = Context {
        limits: &Limits::default(),
        budget: &Default::default(),
        resolve: &|_| None,
        fonts: &|_, _, _, _| None,
    };
    assert!(Picture::decode_page(PLOT, Some(2), &context).unwrap_err().to_string().contains("no page 2"));
}

#[test]
fn bombs_meet_a_limit() {
    let megabyte = |limits: &mut Limits| limits.input_bytes = 1 << 20;
    assert_eq!(limit_passed(file("", &[deflated("", &vec![b' '; 2 << 20])]), megabyte), "input-bytes");

    let objects = deflated("/Type/ObjStm/N 1/First 4", format!("9 0 [{}]", "0 ".repeat(10_000)).as_bytes());
    assert_eq!(limit_passed(file("", &[stream("", ""), objects.clone(), objects]), megabyte), "input-bytes");

    let level = |next: u32| {
        stream(
            &format!("/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</X {next} 0 R>>>>"),
            "/X Do ".repeat(10),
        )
    };
    let tower: Vec<_> = (5..30).map(level).collect();
    assert_eq!(limit_passed(file("/Resources<</XObject<</X 5 0 R>>>>", &tower), |_| {}), "input-bytes");

    let image = "BI /W 100000 /H 100000 /BPC 8 /CS /G /F /Fl ID x EI";
    assert_eq!(limit_passed(file("", &[stream("", image)]), |_| {}), "image-pixels");
}

#[test]
fn no_change_of_a_byte_makes_the_reader_panic() {
    for (turn, at) in (9..PLOT.len()).step_by(17).enumerate() {
        let mut file = PLOT.to_vec();
        file[at] = b"9-[(/<0 "[turn % 8];
        // The worker reports a panic in these words.
        let error = decode(file).err().map(|error| error.to_string()).unwrap_or_default();
        assert!(!error.contains("could not be interpreted"), "at {at}");
    }
}
