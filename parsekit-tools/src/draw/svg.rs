//! What every drawing shares.

use unicode_width::UnicodeWidthStr;

use crate::escape::xml;

/// The look of a drawing on its own. The report styles the same classes itself.
const STYLE: &str = "svg{background:#fff}\
text{font:13px ui-monospace,Menlo,Consolas,monospace;fill:#1d2433;white-space:pre}\
.mid{text-anchor:middle}.title{font-weight:bold}.edge{fill:none;stroke:#7b869c;stroke-width:1.3}\
.head{fill:#7b869c}.label{paint-order:stroke;stroke:#fff;stroke-width:4}\
rect,circle{fill:#eef1fd;stroke:#5163c9;stroke-width:1.3}\
.token rect,.accepts rect,.accepts circle{fill:#e6f6ee;stroke:#2a8a5e}\
.empty rect{fill:none;stroke:none}.marked rect{fill:#fdecec;stroke:#cf3f3f}";

/// In pixels, in the font of [`STYLE`].
pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * 7.9
}

/// A `<text>` element. An empty `class` is left out.
pub fn text_element(class: &str, x: f64, y: f64, text: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
    format!("<text{class} x=\"{x:.0}\" y=\"{y:.0}\">{}</text>", xml(text))
}

/// A drawing's elements, and the rectangle that holds them.
pub struct Picture {
    pub(crate) elements: String,
    pub(crate) corner: (f64, f64),
    pub(crate) size: (f64, f64),
}

impl Picture {
    /// The drawing as an SVG file.
    pub fn document(&self) -> String {
        self.wrap(" xmlns=\"http://www.w3.org/2000/svg\"", &format!("<style>{STYLE}</style>\n"))
    }

    /// The drawing as an element of the report, whose style may shrink it a little from `--width`.
    pub fn inline(&self) -> String {
        self.wrap(&format!(" style=\"--width:{:.0}px\"", self.size.0), "")
    }

    fn wrap(&self, attributes: &str, style: &str) -> String {
        let Self { elements, corner: (x, y), size: (width, height) } = self;
        format!(
            "<svg{attributes} width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\">\n{style}{elements}</svg>\n"
        )
    }
}
