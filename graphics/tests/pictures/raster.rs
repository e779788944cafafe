use png::{BitDepth, ColorType};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use reglet_graphics::PictureError;

use crate::{Embedded, decode, floats};

/// A PNG file of two pixels side by side.
fn png(
    colour: ColorType,
    depth: BitDepth,
    row: &[u8],
    adjust: impl FnOnce(&mut png::Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    adjust(&mut encoder);
    encoder.write_header().unwrap().write_image_data(row).unwrap();
    bytes
}

pub fn dot() -> Vec<u8> {
    png(ColorType::Rgb, BitDepth::Eight, &[1, 2, 3, 4, 5, 6], |_| {})
}

/// The headers of a JPEG file of 8 by 4 pixels, around a scan that is never decoded.
fn jpeg(frame_marker: u8, components: u8, extra: &[(u8, &[u8])]) -> Vec<u8> {
    let mut frame = vec![8, 0, 4, 0, 8, components];
    frame.extend((1..=components).flat_map(|id| [id, 0x11, 0]));
    let mut bytes = vec![0xff, 0xd8];
    for (marker, body) in
        extra.iter().copied().chain([(0xdb, &[1; 65][..]), (frame_marker, &frame), (0xda, &[])])
    {
        bytes.extend([0xff, marker, 0, body.len() as u8 + 2]);
        bytes.extend(body);
    }
    bytes.extend([0xff, 0xd9]);
    bytes
}

/// A screen of 3 by 1 pixels whose frame covers the last two, one of them transparent.
fn gif() -> Vec<u8> {
    let mut encoder = gif::Encoder::new(Vec::new(), 3, 1, &[0, 0, 0, 255, 0, 0]).unwrap();
    let mut frame = gif::Frame::from_indexed_pixels(2, 1, [1, 0], Some(0));
    frame.left = 1;
    encoder.write_frame(&frame).unwrap();
    encoder.into_inner().unwrap()
}

#[test]
fn opaque_png_data_passes_through() {
    let (file, pdf) = (dot(), Embedded::new(dot()));
    assert!(file.windows(pdf.root().content.len()).any(|part| part == pdf.root().content));
    assert_eq!(pdf.root().decompressed_content().unwrap(), [1, 2, 3, 4, 5, 6]);
    assert!(pdf.mask().is_none());
}

#[test]
fn alpha_is_parted_from_the_colours_under_every_filter() {
    use png::Filter::*;
    for (filter, clear) in
        [NoFilter, Sub, Up, Avg, Paeth].into_iter().flat_map(|it| [0, 7, 14, 15].map(|at| (it, at)))
    {
        let colours: Vec<u8> = (0..45_u32).map(|index| (index * index * 37) as u8).collect();
        let alpha: Vec<u8> = (0..15).map(|index| if index == clear { 254 } else { 255 }).collect();
        let pixels = colours.chunks(3).zip(&alpha).flat_map(|(colour, &alpha)| [colour, &[alpha]].concat());
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 5, 3);
        encoder.set_color(ColorType::Rgba);
        encoder.set_filter(filter);
        encoder.write_header().unwrap().write_image_data(&Vec::from_iter(pixels)).unwrap();
        let pdf = Embedded::new(file);
        assert_eq!(pdf.root().decompressed_content().unwrap(), colours, "{filter:?}");
        let mask = pdf.mask().map(|mask| mask.decompressed_content().unwrap());
        assert_eq!(mask, (clear < 15).then_some(alpha), "{filter:?} {clear}");
    }
}

#[test]
fn alpha_becomes_a_soft_mask() {
    let cases: [(_, _, &[u8], &[u8]); 3] = [
        (ColorType::Rgba, BitDepth::Eight, &[1, 2, 3, 9, 4, 5, 6, 255], &[1, 2, 3, 4, 5, 6]),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[1, 9, 2, 255], &[1, 2]),
        (ColorType::GrayscaleAlpha, BitDepth::Sixteen, &[1, 1, 9, 9, 2, 2, 255, 255], &[1, 2]),
    ];
    for (colour, depth, row, samples) in cases {
        let pdf = Embedded::new(png(colour, depth, row, |_| {}));
        assert_eq!(pdf.root().decompressed_content().unwrap(), samples);
        assert_eq!(pdf.mask().unwrap().decompressed_content().unwrap(), [9, 255]);
    }
    assert!(Embedded::new(png(ColorType::Rgba, BitDepth::Eight, &[255; 8], |_| {})).mask().is_none());
}

#[test]
fn a_transparent_palette_entry_becomes_a_soft_mask() {
    let pdf = Embedded::new(png(ColorType::Indexed, BitDepth::Two, &[0b0001_0000], |encoder| {
        encoder.set_palette(vec![1, 2, 3, 4, 5, 6]);
        encoder.set_trns(vec![7]);
    }));
    assert_eq!(pdf.mask().unwrap().decompressed_content().unwrap(), [7, 255]);
    let space = pdf.root().dict.get(b"ColorSpace").unwrap().as_array().unwrap();
    assert_eq!(space[3].as_str().unwrap(), [1, 2, 3, 4, 5, 6, 0, 0, 0, 0, 0, 0]);
}

#[test]
fn size_follows_a_real_resolution() {
    let size = |per_metre, unit| {
        let dims = png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit };
        decode(png(ColorType::Grayscale, BitDepth::One, &[0], |e| e.set_pixel_dims(Some(dims))))
            .unwrap()
            .size()
    };
    assert_eq!(size(5669, png::Unit::Meter), (1.0, 0.5));
    assert_eq!(size(5669, png::Unit::Unspecified), (1.5, 0.75));
    assert_eq!(size(0, png::Unit::Meter), (1.5, 0.75));
    assert_eq!(
        decode(jpeg(0xc2, 1, &[(0xe0, b"JFIF\0\x01\x01\x01\0\x90\0\x90\0\0")])).unwrap().size(),
        (4.0, 2.0)
    );
}

#[test]
fn exif_orientation_turns_a_jpeg() {
    let file = jpeg(0xc0, 3, &[(0xe1, b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0")]);
    assert_eq!(decode(&file).unwrap().size(), (3.0, 6.0));
    // Code 6 is a quarter turn clockwise: the stored top left (0, 1) goes to the top right (1, 1).
    assert_eq!(floats(Embedded::new(&file).values("Matrix")[0]), [0.0, -1.0, 1.0, 0.0, 0.0, 1.0]);
}

#[test]
fn adobe_cmyk_is_inverted_and_gets_a_profile() {
    let file = jpeg(0xc0, 4, &[(0xee, b"Adobe\0\x64\0\0\0\0\x02"), (0xe2, b"ICC_PROFILE\0\x01\x01unusable")]);
    let pdf = Embedded::new(&file);
    assert_eq!(pdf.root().content, jpeg(0xc0, 4, &[(0xee, b"Adobe\0\x64\0\0\0\0\x02")]));
    assert_eq!(floats(pdf.values("Decode")[0]), [1.0, 0.0].repeat(4));
    assert_eq!(pdf.values("N"), [&4.into()]);
}

#[test]
fn a_gif_frame_keeps_its_place_and_transparency() {
    let pdf = Embedded::new(gif());
    assert_eq!(pdf.root().decompressed_content().unwrap(), [0, 1, 0]);
    assert_eq!(pdf.mask().unwrap().decompressed_content().unwrap(), [0, 255, 0]);
}

#[test]
fn refusals_name_the_format() {
    let arithmetic = jpeg(0xc9, 3, &[]);
    for (file, name) in
        [(&b"\0\0\0\0ftypavif"[..], "AVIF"), (b"<!DOCTYPE html><html>", "HTML"), (&arithmetic, "arithmetic")]
    {
        assert!(
            matches!(decode(file), Err(PictureError::Unsupported(text)) if text.contains(name)),
            "{name}"
        );
    }
}

#[test]
fn a_file_cut_short_is_damaged() {
    for (file, lost) in [(dot(), 24), (gif(), 6), (jpeg(0xc0, 3, &[]), 2)] {
        assert!(matches!(decode(&file[..file.len() - lost]), Err(PictureError::Damaged(_))));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_corrupted_file_is_refused_or_has_a_size(kind in 0..3_usize, at: usize, byte: u8) {
        let mut file = [dot(), gif(), jpeg(0xc0, 3, &[(0xe1, b"Exif\0\0II*\0\x08\0\0\0\x01\0\x1a\x01")])][kind].clone();
        let at = at % file.len();
        file[at] = byte;
        prop_assert!(decode(&file).ok().is_none_or(|picture| picture.size().0 > 0.0 && picture.size().1 > 0.0));
    }
}

#[test]
fn webp_keeps_its_colours_and_its_alpha_within_the_limits() {
    let lossless = include_bytes!("../../../fixtures/pictures/alpha.webp");
    let picture = Embedded::new(lossless);
    assert_eq!(picture.root().get_plain_content().unwrap()[..6], [0, 0, 255, 200, 30, 30]);
    assert_eq!(picture.mask().unwrap().get_plain_content().unwrap()[..2], [128, 255]);
    assert_eq!(crate::limits::limit_passed(lossless, |limits| limits.image_pixels = 31), "image-pixels");

    let lossy = include_bytes!("../../../fixtures/pictures/lossy.webp");
    assert_eq!(decode(lossy).unwrap().size(), (12.0, 6.0));
    assert!(Embedded::new(lossy).mask().is_none());
    assert!(matches!(decode(&lossy[..30]), Err(PictureError::Damaged(_))));
}
