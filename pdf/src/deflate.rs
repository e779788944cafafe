//! Compressed streams.

use std::io::Write;

use flate2::write::ZlibEncoder;
use flate2::{Compress, Compression, FlushCompress};
use lopdf::{Dictionary, Stream};
use reglet_engine::Workers;

/// The usual level 6 makes a book 2% smaller, and takes much longer.
pub const LEVEL: u32 = 4;
/// Shorter data would not pay for the filter's name.
const WORTH_DEFLATING: usize = 200;
/// A long stream is compressed in parts of this size, whatever the number of threads.
const PART: usize = 128 << 10;
/// How far back deflate can refer.
const WINDOW: usize = 32 << 10;
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];

fn deflate(data: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::with_capacity(data.len() / 3 + 64), Compression::new(LEVEL));
    // Writing to a vector cannot fail.
    encoder.write_all(data).and_then(|()| encoder.finish()).unwrap_or_default()
}

pub fn stream(mut dict: Dictionary, data: Vec<u8>) -> Stream {
    if data.len() < WORTH_DEFLATING {
        return Stream::new(dict, data);
    }
    dict.set("Filter", "FlateDecode");
    Stream::new(dict, deflate(&data))
}

/// As [`stream`], but on all threads if the data is long, as a Chinese font is.
pub fn long_stream(mut dict: Dictionary, data: Vec<u8>, workers: &Workers) -> Stream {
    let starts: Vec<usize> = (0..data.len()).step_by(PART).collect();
    let parts = (starts.len() > 2).then(|| workers.map(&starts, 2, |&start| part(&data, start)));
    let Some(parts) = parts.and_then(|parts| parts.into_iter().collect::<Option<Vec<_>>>()) else {
        return stream(dict, data);
    };
    dict.set("Filter", "FlateDecode");
    let sum = simd_adler32::adler32(&data.as_slice()).to_be_bytes();
    Stream::new(dict, [&ZLIB_HEADER[..], &parts.concat(), &sum].concat())
}

/// Deflate's blocks for one part, which may refer to the part before it. They end on a whole byte.
fn part(data: &[u8], start: usize) -> Option<Vec<u8>> {
    let (mut deflater, end) = (Compress::new(Compression::new(LEVEL), false), data.len().min(start + PART));
    if start > 0 {
        deflater.set_dictionary(&data[start - WINDOW..start]).ok()?;
    }
    let mut blocks = Vec::with_capacity(PART + PART / 4);
    let flush = if end == data.len() { FlushCompress::Finish } else { FlushCompress::Sync };
    deflater.compress_vec(&data[start..end], &mut blocks, flush).ok()?;
    (blocks.len() < blocks.capacity()).then_some(blocks)
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn a_long_stream_inflates_to_its_data_and_is_the_same_on_any_number_of_threads() {
        // The first half repeats across the parts' borders, and the second cannot be compressed.
        let noise = std::iter::successors(Some(1u32), |it| Some(it.wrapping_mul(1_664_525).wrapping_add(1)));
        let noise: Vec<u8> = noise.map(|it| it.to_be_bytes()[0]).take(2 * PART + 7).collect();
        let data = [noise[..9_000].repeat(30), noise].concat();
        let [one, three] = [1, 3]
            .map(|threads| long_stream(Dictionary::new(), data.clone(), &Workers::new(threads, None, None)));
        let mut inflated = Vec::new();
        flate2::read::ZlibDecoder::new(&one.content[..]).read_to_end(&mut inflated).unwrap();
        assert!(inflated == data && one.content == three.content);
        assert!(one.content.len() < 2 * PART + 15_000, "{} bytes", one.content.len());
    }
}
