//! The arguments of a build, as JavaScript passes them.

use napi::bindgen_prelude::Uint8Array;
use napi_derive::napi;
use reglet::Style;
use reglet_job::Job;

use crate::styles::StyleSource;

#[napi(object, object_to_js = false)]
pub struct File {
    pub name: String,
    pub data: Uint8Array,
}

#[napi(object, object_to_js = false)]
pub struct Limit {
    pub name: String,
    pub value: i64,
}

/// With neither `toml` nor `json`, the name is that of a built-in style.
#[napi(object, object_to_js = false)]
pub struct StyleRequest {
    pub name: String,
    pub toml: Option<Uint8Array>,
    pub json: Option<Uint8Array>,
}

#[napi(object, object_to_js = false)]
pub struct Request {
    pub source: Uint8Array,
    pub format: Option<String>,
    pub name: Option<String>,
    pub standards: Option<Vec<String>>,
    pub style: StyleRequest,
    pub paper: Option<String>,
    pub margin: Option<String>,
    pub font_size: Option<String>,
    pub tags: Option<String>,
    pub title: Option<String>,
    pub lang: Option<String>,
    pub resources: Option<Vec<File>>,
    pub root: Option<String>,
    pub forms: Option<bool>,
    pub whole_page: Option<bool>,
    pub base_url: Option<String>,
    pub strict: Option<bool>,
    pub limits: Option<Vec<Limit>>,
    pub timestamp: Option<i64>,
    pub threads: Option<u16>,
}

impl StyleRequest {
    fn copy(self) -> StyleSource {
        match (self.toml, self.json) {
            (Some(toml), _) => StyleSource::Toml(self.name, toml.to_vec()),
            (None, Some(json)) => StyleSource::Json(self.name, json.to_vec()),
            (None, None) => StyleSource::BuiltIn(self.name),
        }
    }
}

impl Request {
    pub fn nesting_depth(&self) -> Option<u64> {
        let depth = self.limits.iter().flatten().find(|limit| limit.name == "nesting-depth");
        depth.and_then(|limit| u64::try_from(limit.value).ok())
    }

    /// Copies all bytes, since JavaScript may change or free its own during the build. The job lacks only its
    /// style, which is parsed off the main thread.
    pub fn copy(self) -> (StyleSource, impl FnOnce(Style) -> Job<Vec<u8>> + Send) {
        let source = self.source.to_vec();
        let resources = self.resources.into_iter().flatten().map(|it| (it.name, it.data.to_vec())).collect();
        let limits = self.limits.into_iter().flatten().map(|it| (it.name, it.value.unsigned_abs())).collect();
        let job = move |style| Job {
            source,
            format: self.format,
            name: self.name,
            standards: self.standards.unwrap_or_default(),
            style,
            paper: self.paper,
            margin: self.margin,
            font_size: self.font_size,
            tags: self.tags,
            title: self.title,
            lang: self.lang,
            resources,
            root: self.root.map(Into::into),
            forms: self.forms.unwrap_or_default(),
            whole_page: self.whole_page.unwrap_or_default(),
            base_url: self.base_url,
            strict: self.strict.unwrap_or_default(),
            limits,
            timestamp: self.timestamp.map(i64::unsigned_abs),
            threads: self.threads.unwrap_or_default(),
            // JavaScript keeps the time, so that waiting in the queue counts.
            timeout: None,
        };
        (self.style.copy(), job)
    }
}
