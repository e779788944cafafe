//! The languages: their names, and the tokens of those that a table describes.

use crate::lexers::Lexer::{self, Own, Program};
use crate::lexers::program::{Grammar, Habit::*};
use crate::lexers::{css, data, markup, shell, text};
use crate::scanner::Quote;

/// Takes the first word of an info string, so that `rust,ignore`, `{.python}` and `js{1,3}` all work.
pub fn find(info: &str) -> Option<Lexer> {
    let mut words = info.split(|c: char| !c.is_alphanumeric() && !"+#-_".contains(c));
    let word = words.find(|word| !word.is_empty())?;
    let word = word.strip_prefix("language-").unwrap_or(word);
    let is_named = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    LANGUAGES.iter().find(|(names, _)| is_named(names)).map(|&(_, lexer)| lexer)
}

/// Names, separated by spaces, and their lexer.
pub const LANGUAGES: &[(&str, Lexer)] = &[
    ("sh bash shell zsh ksh fish shellscript shell-script", Own(shell::script)),
    ("console shell-session shellsession sh-session terminal", Own(shell::session)),
    ("dockerfile docker containerfile", Own(shell::dockerfile)),
    ("make makefile mk just justfile", Own(shell::makefile)),
    ("toml", Own(data::toml)),
    ("ini cfg conf properties env dotenv editorconfig gitconfig systemd", Own(data::ini)),
    ("yaml yml", Own(data::yaml)),
    ("html htm xhtml xml svg xsl xslt mathml plist vue svelte", Own(markup::lex)),
    ("css scss less", Own(css::lex)),
    ("diff patch udiff", Own(text::diff)),
    ("markdown md", Own(text::markdown)),
    ("tex latex", Own(text::tex)),
    ("rust rs ron no_run should_panic compile_fail", Program(&RUST)),
    ("c h objc objective-c objectivec", Program(&C)),
    ("c++ cpp cxx cc hpp cuda arduino", Program(&CPP)),
    ("glsl hlsl wgsl", Program(&SHADER)),
    ("c# cs csharp", Program(&CSHARP)),
    ("java groovy gradle", Program(&JAVA)),
    ("kotlin kt kts", Program(&KOTLIN)),
    ("scala sbt", Program(&SCALA)),
    ("swift", Program(&SWIFT)),
    ("dart", Program(&DART)),
    ("go golang", Program(&GO)),
    ("zig", Program(&ZIG)),
    ("javascript js jsx mjs cjs node", Program(&JAVASCRIPT)),
    ("typescript ts tsx mts", Program(&TYPESCRIPT)),
    ("json jsonc json5 jsonl ndjson geojson", Program(&JSON)),
    ("php", Program(&PHP)),
    ("protobuf proto proto3", Program(&PROTOBUF)),
    ("solidity sol", Program(&SOLIDITY)),
    ("hcl terraform tf", Program(&HCL)),
    ("python py python3 py3 pycon starlark bazel", Program(&PYTHON)),
    ("ruby rb gemfile crystal", Program(&RUBY)),
    ("perl pl pm", Program(&PERL)),
    ("elixir ex exs", Program(&ELIXIR)),
    ("r", Program(&R)),
    ("julia jl", Program(&JULIA)),
    ("nim", Program(&NIM)),
    ("nix", Program(&NIX)),
    ("graphql gql", Program(&GRAPHQL)),
    ("powershell pwsh ps1 ps", Program(&POWERSHELL)),
    ("cmake", Program(&CMAKE)),
    ("sql mysql pgsql postgres postgresql sqlite plsql tsql", Program(&SQL)),
    ("lua luau", Program(&LUA)),
    ("haskell hs elm purescript", Program(&HASKELL)),
    ("ocaml ml sml", Program(&OCAML)),
    ("fsharp fs f#", Program(&FSHARP)),
    ("erlang erl", Program(&ERLANG)),
    ("matlab octave", Program(&MATLAB)),
    ("fortran f90", Program(&FORTRAN)),
    ("lisp clojure clj edn scheme racket elisp emacs-lisp", Program(&LISP)),
];

const DOUBLE: Quote = Quote::new("\"");
const SINGLE: Quote = Quote::new("'");
const WITH_TRIPLE: &[Quote] =
    &[Quote::new("\"\"\"").multiline(), Quote::new("'''").multiline(), DOUBLE, SINGLE];

const BRACES: Grammar = Grammar {
    keywords: "",
    types: "",
    line_comments: &["//"],
    block_comments: &[("/*", "*/")],
    quotes: &[DOUBLE, SINGLE],
    sigils: "@",
    habits: &[CapitalTypes],
};

const SCRIPT: Grammar = Grammar { line_comments: &["#"], block_comments: &[], ..BRACES };

const RUST: Grammar = Grammar {
    keywords: "as async await break const continue crate dyn else enum extern false fn for if impl in \
        let loop match mod move mut pub ref return self Self static struct super trait true type \
        unsafe use where while",
    types: "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize",
    quotes: &[DOUBLE.multiline()],
    sigils: "$",
    habits: &[Rust, HashAttributes, Characters, NestedComments, CapitalTypes],
    ..BRACES
};

const C: Grammar = Grammar {
    keywords: "break case const continue default do else enum extern for goto if inline register \
        restrict return sizeof static struct switch typedef union volatile while true false NULL",
    types: "auto bool char double float int long short signed unsigned void size_t ssize_t int8_t \
        int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t uintptr_t",
    habits: &[Preprocessor, Characters, CapitalTypes, CapitalFunctions],
    ..BRACES
};

const CPP: Grammar = Grammar {
    keywords: "break case const continue default do else enum extern for goto if inline register \
        restrict return sizeof static struct switch typedef union volatile while true false NULL \
        alignas catch class co_await co_return co_yield concept consteval constexpr decltype \
        delete explicit final friend mutable namespace new noexcept nullptr operator override \
        private protected public requires static_assert static_cast template this throw try \
        typename using virtual",
    types: "auto bool char double float int long short signed unsigned void size_t ssize_t int8_t \
        int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t uintptr_t",
    habits: &[Preprocessor, Characters, CapitalTypes, CapitalFunctions],
    ..BRACES
};

const SHADER: Grammar = Grammar {
    keywords: "break case const continue discard else false fn for if in inout layout let loop out \
        precision return struct switch true uniform var while",
    types: "bool f32 float float2 float3 float4 i32 int mat2 mat3 mat4 sampler2D u32 uint vec2 vec3 \
        vec4 void",
    habits: &[Preprocessor, Characters, CapitalTypes, CapitalFunctions],
    ..BRACES
};

const CSHARP: Grammar = Grammar {
    keywords: "abstract as async await base break case catch class const continue default delegate do \
        else enum event false finally for foreach get if in init interface internal is lock \
        namespace new null operator out override params partial private protected public \
        readonly record ref return sealed set static struct switch this throw true try typeof \
        using var virtual where while yield",
    types: "bool byte char decimal double float int long object short string uint ulong void",
    habits: &[Preprocessor, Characters, CapitalTypes, CapitalFunctions],
    ..BRACES
};

const JAVA: Grammar = Grammar {
    keywords: "abstract assert break case catch class continue def default do else enum extends false \
        final finally for if implements import instanceof interface native new null package \
        permits private protected public record return sealed static super switch synchronized \
        this throw throws transient true try var volatile while yield",
    types: "boolean byte char double float int long short void",
    quotes: WITH_TRIPLE,
    ..BRACES
};

const KOTLIN: Grammar = Grammar {
    keywords: "abstract as break by catch class companion const continue data do else enum false \
        finally for fun if import in inline interface internal is lateinit null object open \
        override package private protected public return sealed super suspend this throw true \
        try typealias val var when while",
    quotes: WITH_TRIPLE,
    ..BRACES
};

const SCALA: Grammar = Grammar {
    keywords: "abstract case catch class def do else enum extends false final finally for given if \
        implicit import lazy match new null object override package private protected return \
        sealed super then this throw trait true try type using val var while with yield",
    quotes: WITH_TRIPLE,
    habits: &[Characters, NestedComments, CapitalTypes],
    ..BRACES
};

const SWIFT: Grammar = Grammar {
    keywords: "actor as async await break case catch class continue default defer do else enum \
        extension false final for func guard if import in init inout internal is let mutating \
        nil override private protocol public repeat return self some static struct super switch \
        throw throws true try typealias var where while",
    quotes: WITH_TRIPLE,
    habits: &[Characters, NestedComments, CapitalTypes],
    ..BRACES
};

const DART: Grammar = Grammar {
    keywords: "abstract as async await break case catch class const continue default do else enum \
        extends factory false final finally for if implements import in is late mixin new null \
        required return static super switch this throw true try var while with yield",
    types: "bool double dynamic int num void",
    quotes: WITH_TRIPLE,
    ..BRACES
};

const GO: Grammar = Grammar {
    keywords: "break case chan const continue default defer else fallthrough false for func go goto if \
        import interface iota map nil package range return select struct switch true type var",
    types: "any bool byte error float32 float64 int int8 int16 int32 int64 rune string uint uint8 \
        uint16 uint32 uint64 uintptr",
    quotes: &[DOUBLE, Quote::new("`").raw().multiline()],
    habits: &[Characters],
    ..BRACES
};

const ZIG: Grammar = Grammar {
    keywords: "and break catch comptime const continue defer else enum errdefer error export extern \
        false fn for if inline null or orelse pub return struct switch test true try undefined \
        union unreachable var while",
    types: "anytype bool f32 f64 i8 i16 i32 i64 isize type u8 u16 u32 u64 usize void",
    block_comments: &[],
    ..BRACES
};

pub const JAVASCRIPT: Grammar = Grammar {
    keywords: "as async await break case catch class const continue debugger default delete do else \
        export extends false finally for from function if import in instanceof let new null of \
        return static super switch this throw true try typeof undefined var void while yield",
    quotes: &[DOUBLE, SINGLE, Quote::new("`").multiline()],
    habits: &[Patterns, CapitalTypes],
    ..BRACES
};

const TYPESCRIPT: Grammar = Grammar {
    keywords: "as async await break case catch class const continue debugger default delete do else \
        export extends false finally for from function if import in instanceof let new null of \
        return static super switch this throw true try typeof undefined var void while yield \
        abstract declare enum implements infer interface keyof namespace private protected \
        public readonly satisfies type",
    types: "any bigint boolean never number object string symbol unknown",
    ..JAVASCRIPT
};

const JSON: Grammar = Grammar { keywords: "true false null", sigils: "", habits: &[Keys], ..BRACES };

const PHP: Grammar = Grammar {
    keywords: "abstract as break case catch class const continue default do echo else elseif enum \
        extends false final finally fn for foreach function if implements include instanceof \
        interface match namespace new null private protected public readonly require \
        require_once return static switch throw trait true try use while yield",
    types: "array bool float int mixed string void",
    line_comments: &["//", "#"],
    quotes: &[DOUBLE.multiline(), SINGLE.multiline()],
    sigils: "$",
    habits: &[HashAttributes, CapitalTypes],
    ..BRACES
};

const PROTOBUF: Grammar = Grammar {
    keywords: "enum extend false import map message oneof option optional package repeated required \
        reserved returns rpc service stream syntax true",
    types: "bool bytes double fixed32 fixed64 float int32 int64 sint32 sint64 string uint32 uint64",
    ..BRACES
};

const SOLIDITY: Grammar = Grammar {
    keywords: "constructor contract else emit event external false for function if import interface \
        internal is library mapping memory modifier payable pragma private public pure return \
        returns storage struct true view while",
    types: "address bool bytes bytes32 int256 string uint uint8 uint256",
    ..BRACES
};

const HCL: Grammar = Grammar {
    keywords: "data false for if in locals module null output provider resource terraform true variable",
    types: "bool number string",
    line_comments: &["//", "#"],
    quotes: &[DOUBLE],
    habits: &[],
    ..BRACES
};

const PYTHON: Grammar = Grammar {
    keywords: "False None True and as assert async await break class continue def del elif else except \
        finally for from global if import in is lambda nonlocal not or pass raise return self \
        try while with yield",
    types: "bool bytes dict float frozenset int list object set str tuple",
    quotes: WITH_TRIPLE,
    ..SCRIPT
};

const RUBY: Grammar = Grammar {
    keywords: "alias and begin break case class def do else elsif end ensure false for if in include \
        module next nil not or private raise require rescue retry return self super then true \
        unless until when while yield",
    block_comments: &[("=begin", "=end")],
    sigils: "@$:",
    habits: &[Patterns, CapitalTypes],
    ..SCRIPT
};

const PERL: Grammar = Grammar {
    keywords: "and die do else elsif eq for foreach if last local my ne next not or our package print \
        require return sub unless until use while",
    sigils: "$@%",
    habits: &[Patterns],
    ..SCRIPT
};

const ELIXIR: Grammar = Grammar {
    keywords: "after alias and case cond def defmacro defmodule defp defstruct do else end false fn for \
        if import in nil not or raise receive require rescue true try unless use when with",
    quotes: WITH_TRIPLE,
    sigils: "@:",
    ..SCRIPT
};

const R: Grammar = Grammar {
    keywords: "FALSE Inf NA NULL NaN TRUE break else for function if in next repeat return while",
    habits: &[],
    ..SCRIPT
};

const JULIA: Grammar = Grammar {
    keywords: "abstract begin break catch const continue do else elseif end export false finally for \
        function global if import in let local macro module mutable nothing quote return struct \
        true try using where while",
    block_comments: &[("#=", "=#")],
    quotes: WITH_TRIPLE,
    habits: &[Characters, NestedComments, CapitalTypes],
    ..SCRIPT
};

const NIM: Grammar = Grammar {
    keywords: "and break case const discard elif else enum except false for from func if import in \
        iterator let macro nil not object of or proc ref return template true try type var when \
        while yield",
    types: "bool char float int seq string",
    quotes: WITH_TRIPLE,
    habits: &[Characters, NestedComments, CapitalTypes],
    ..SCRIPT
};

const NIX: Grammar = Grammar {
    keywords: "assert else false if import in inherit let null or rec then true with",
    block_comments: &[("/*", "*/")],
    quotes: &[DOUBLE.multiline(), Quote::new("''").raw().multiline()],
    habits: &[],
    ..SCRIPT
};

const GRAPHQL: Grammar = Grammar {
    keywords: "enum extend false fragment implements input interface mutation null on query scalar \
        schema subscription true type union",
    quotes: WITH_TRIPLE,
    sigils: "@$",
    ..SCRIPT
};

const POWERSHELL: Grammar = Grammar {
    keywords: "begin break catch class continue do else elseif end finally for foreach function if in \
        param process return switch throw try until while",
    block_comments: &[("<#", "#>")],
    quotes: &[DOUBLE.raw(), SINGLE.raw()],
    sigils: "$",
    habits: &[IgnoreCase, LispNames],
    ..SCRIPT
};

const CMAKE: Grammar = Grammar {
    keywords: "and else elseif endforeach endfunction endif endmacro foreach function if interface \
        macro not off on or private public required",
    quotes: &[DOUBLE.multiline()],
    habits: &[IgnoreCase],
    ..SCRIPT
};

const SQL: Grammar = Grammar {
    keywords: "add all alter and as asc begin between by cascade case check column commit conflict \
        constraint create cross default delete desc distinct drop else end except exists false \
        foreign from full grant group having if in index inner insert intersect into is join key \
        left like limit not null offset on or order outer over partition primary references \
        returning right rollback select set table then trigger true union unique update using \
        values view when where with",
    types: "bigint blob boolean char date decimal double float int integer json jsonb numeric real \
        serial smallint text timestamp uuid varchar",
    line_comments: &["--"],
    quotes: &[DOUBLE.raw(), SINGLE.raw().multiline()],
    sigils: "@$",
    habits: &[IgnoreCase],
    ..BRACES
};

const LUA: Grammar = Grammar {
    keywords: "and break do else elseif end false for function goto if in local nil not or repeat \
        return then true until while",
    line_comments: &["--"],
    block_comments: &[("--[[", "]]")],
    habits: &[],
    ..SCRIPT
};

const HASKELL: Grammar = Grammar {
    keywords: "as case class data deriving do else exposing forall hiding if import in instance let \
        module newtype of qualified then type where",
    line_comments: &["--"],
    block_comments: &[("{-", "-}")],
    sigils: "",
    habits: &[Characters, NestedComments, CapitalTypes],
    ..SCRIPT
};

const OCAML: Grammar = Grammar {
    keywords: "and as begin do done else end exception false for fun function functor if in let match \
        module mutable of open rec sig struct then to true try type val when while with",
    types: "bool char float int list option string unit",
    line_comments: &[],
    block_comments: &[("(*", "*)")],
    sigils: "",
    habits: &[Characters, NestedComments, CapitalTypes],
    ..SCRIPT
};

const FSHARP: Grammar = Grammar {
    keywords: "and do elif else false for fun function if in inherit interface let match member module \
        mutable namespace new of open rec return then true try type use when while with yield",
    line_comments: &["//"],
    ..OCAML
};

const ERLANG: Grammar = Grammar {
    keywords: "after andalso begin case catch end false fun if of orelse receive true try when",
    line_comments: &["%"],
    sigils: "?",
    habits: &[],
    ..SCRIPT
};

const MATLAB: Grammar = Grammar {
    keywords: "break case catch classdef continue else elseif end false for function if otherwise \
        return switch true try while",
    line_comments: &["%"],
    block_comments: &[("%{", "%}")],
    habits: &[Characters],
    ..SCRIPT
};

const FORTRAN: Grammar = Grammar {
    keywords: "allocatable call case contains do else end function if implicit intent module none \
        parameter print program return select subroutine then type use while",
    types: "character complex integer logical real",
    line_comments: &["!"],
    quotes: &[DOUBLE.raw(), SINGLE.raw()],
    habits: &[IgnoreCase],
    ..SCRIPT
};

const LISP: Grammar = Grammar {
    keywords: "and begin case cond def define defmacro defn defun defvar do false fn if lambda let let* \
        loop nil ns or progn quote require set! setq true unless when",
    line_comments: &[";"],
    quotes: &[DOUBLE.multiline()],
    sigils: ":",
    habits: &[LispNames],
    ..SCRIPT
};
