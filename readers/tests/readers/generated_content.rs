//! The text that `::before` and `::after` add to a page, and the lines of a listing.

use crate::{body, faults};

#[track_caller]
fn same(css: &str, page: &str, plain: &str) {
    assert_eq!(body("a.html", &format!("<style>{css}</style>{page}")), body("a.html", plain));
}

#[test]
fn strings_and_attributes_are_text() {
    same("i::before{content:'('} i:after{content:\")\"}", "a <i>b</i>", "a <i>(b)</i>");
    same(r"p::before{content:'Q\2014 ' attr(data-n) ': \'x\' '}", "<p data-n=4>a", "<p>Q—4: 'x' a");
    same("p::before{content:'A '} .b::before{content:none}", "<p>a<p class=b>b", "<p>A a<p>b");
    same("p::after{content:' A'!important} #b::after{content:' B'}", "<p id=b>b", "<p id=b>b A");
    same("p::before{content:'N: '} p::before{font-weight:bold}", "<p>a", "<p><b>N: </b>a");
    same("@media screen{p::before{content:'A'}}", "<p>a", "<p>a");
}

#[test]
fn decoration_is_left_out() {
    for (css, page) in [
        (r"i::before{content:'\f101'}", "<i>a</i>"),
        ("i::before{content:'home';font-family:'Material Icons'}", "<i>a</i>"),
        ("div::after{content:'.';display:block;visibility:hidden}", "<div>a</div>"),
        ("div::after{content:' '}", "<div>a</div>"),
        ("b::after{content:attr(data-tip);position:absolute}", "<b data-tip=x>a</b>"),
        ("li::before{content:'– '}", "<ul><li>a</ul>"),
        ("q::before,blockquote::before{content:'“'}", "<blockquote><q>a</q></blockquote>"),
        ("h2::before,h2 a::after{content:'#'}", "<h2>a<a href=#a></a></h2>"),
        ("a::after{content:' (' attr(href) ')'}", "<a href=https://example.org>a</a>"),
        ("span::before{content:attr(data-line)}", "<pre><span data-line=1>a</span></pre>"),
        ("td::before{content:attr(data-h)}", "<table><tr><th>h<tr><td data-h=h>a</table>"),
        (".note::before{content:'Note'}", "<div class=note>a</div>"),
        ("b::before{content:'x'}", "a<b hidden>b</b>"),
    ] {
        same(css, page, page);
    }
}

#[test]
fn a_counter_is_reported() {
    let page = "<style>h2::before,li::before{content:counter(n)}</style>\n<ol><li>a</ol>\n<h2>b</h2>";
    assert_eq!(faults("a.html", page), ["css a.html:3:1"]);
}

#[test]
fn blocks_in_a_listing_are_lines() {
    let css = "pre b{display:block}";
    same(css, "<pre><b>a</b><b> b</b>c<b>d</b></pre>", "<pre>a\n b\nc\nd</pre>");
    same(css, "<pre><b>a\n</b>\n<b>b</b>\n<b>c<br></b><b><br></b>d</pre>", "<pre>a\n\nb\nc\n\nd</pre>");
}
