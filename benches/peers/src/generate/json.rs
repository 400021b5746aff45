//! JSON in the manner of the three usual benchmark files.

use super::Random;

/// Like canada.json: pairs of long decimals, and no white space.
pub fn coordinates(size: usize) -> String {
    Writer::document(1, 0, size, |w| {
        let points = 10 + w.random.below(200);
        w.array(points, |w| {
            w.array(2, |w| {
                let (sign, places) =
                    (w.random.pick(&["-", ""]), w.random.pick(&[15, 15, 15, 14, 6]));
                w.text += &format!("{sign}{}.{}", w.random.digits(2), w.random.digits(places));
            });
        });
    })
}

/// Like citm_catalog.json: small objects of integers, and mostly indentation.
pub fn catalog(size: usize) -> String {
    Writer::document(2, 4, size, |w| {
        w.object(&["eventId", "logo", "name", "seatCategories", "start"], |w, key| match key {
            "logo" | "name" => w.text += w.random.pick(&["null", "null", "\"/images/logo.jpg\""]),
            "seatCategories" => {
                let count = 1 + w.random.below(6);
                w.array(count, seat_category);
            }
            _ => w.integer(9),
        });
    })
}

fn seat_category(w: &mut Writer) {
    w.object(&["areas", "seatCategoryId"], |w, key| {
        if key != "areas" {
            return w.integer(9);
        }
        let count = 1 + w.random.below(16);
        w.array(count, |w| {
            w.object(&["areaId", "blockIds"], |w, key| match key {
                "areaId" => w.integer(9),
                _ => w.text += "[]",
            });
        });
    });
}

/// Like twitter.json: long keys, and strings with escapes and much that is not ASCII.
pub fn messages(size: usize) -> String {
    const MESSAGE: &[&str] =
        &["created_at", "id", "text", "source_url", "truncated", "in_reply_to_status_id", "user"];
    Writer::document(3, 2, size, |w| w.object(MESSAGE, message_field))
}

fn message_field(w: &mut Writer, key: &str) {
    const USER: &[&str] = &[
        "id",
        "screen_name",
        "description",
        "followers_count",
        "friends_count",
        "utc_offset",
        "profile_image_url",
        "profile_background_color",
        "contributors_enabled",
        "verified",
    ];
    const PROSE: &[&str] =
        &["the ", "parser ", "今日は", "ありがとう", "文法と構文", "😊", "café ", "\\n", "\\u3042"];
    match key {
        "user" => w.object(USER, message_field),
        "id" => w.integer(18),
        "followers_count" | "friends_count" => {
            let count = 1 + w.random.below(5);
            w.integer(count);
        }
        "text" | "description" => w.string(30, PROSE),
        "source_url" | "profile_image_url" => {
            w.string(12, &["images/", "example.org/", "4821_", "\\\""])
        }
        "created_at" | "screen_name" | "profile_background_color" => {
            w.string(6, &["Sun ", "C0DE", "ak_"])
        }
        _ => w.text += w.random.pick(&["false", "false", "null", "null", "true"]),
    }
}

struct Writer {
    random: Random,
    text: String,
    /// Spaces for each level. With none, there are no line breaks either.
    indent: usize,
    depth: usize,
}

impl Writer {
    /// An array of as many records as make `size` bytes.
    fn document(seed: u64, indent: usize, size: usize, record: fn(&mut Writer)) -> String {
        let mut writer = Writer { random: Random(seed), text: String::new(), indent, depth: 0 };
        writer.list(['[', ']'], |w, _| {
            record(w);
            w.text.len() < size
        });
        writer.text
    }

    /// Calls `item` with 0, 1, 2 and so on, for as long as it says that another follows.
    fn list(&mut self, [open, close]: [char; 2], mut item: impl FnMut(&mut Writer, usize) -> bool) {
        self.text.push(open);
        self.depth += 1;
        for index in 0.. {
            self.line();
            if !item(self, index) {
                break;
            }
            self.text.push(',');
        }
        self.depth -= 1;
        self.line();
        self.text.push(close);
    }

    fn line(&mut self) {
        if self.indent > 0 {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n(' ', self.indent * self.depth));
        }
    }

    fn array(&mut self, count: usize, element: fn(&mut Writer)) {
        self.list(['[', ']'], |w, index| {
            element(w);
            index + 1 < count
        });
    }

    fn object(&mut self, keys: &[&str], value: fn(&mut Writer, &str)) {
        self.list(['{', '}'], |w, index| {
            w.text.extend(["\"", keys[index], "\": "]);
            value(w, keys[index]);
            index + 1 < keys.len()
        });
    }

    fn integer(&mut self, digits: usize) {
        self.text += &self.random.digits(digits);
    }

    fn string(&mut self, most: usize, pieces: &[&str]) {
        self.text.push('"');
        for _ in 0..=self.random.below(most) {
            self.text += self.random.pick(pieces);
        }
        self.text.push('"');
    }
}
