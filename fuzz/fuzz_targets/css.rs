//! Applies a style sheet to a page.

#![no_main]

const PAGE: &str = r##"<html lang=en><link rel=stylesheet href=a.css><main id=m><h1 class="a b">A <q>b</q></h1>
<p title="x y" data-a=b-c>c <span class=a>d</span><a href="#m">e</a><ol><li>f<li class=b>g<li>h</ol>
<table><tr><th>i<td class=a>j</table><div><div><pre>k  l</pre><img src=a.png alt=m></div></div></main>"##;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = [("a.css".into(), bytes.into())].into();
    reglet_fuzz::read_among(PAGE.as_bytes(), reglet_readers::Format::Html, "a.html", files);
});
