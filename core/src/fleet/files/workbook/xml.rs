//! The elements of a packed XML file, as it is unpacked.

use alloc::{borrow::Cow, string::String, vec::Vec};

use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

use crate::fleet::ReadError;
use crate::fleet::files::inflating::{Inflating, damaged};
use crate::fleet::files::zip::Zip;
use crate::pace::pause;
use crate::task::Status;

/// No tag or text of a workbook is longer: a cell holds 32,767 characters.
const LONGEST_TOKEN: usize = 1 << 22;

/// Names have no namespace, and texts no escapes.
#[derive(Clone, Copy)]
pub(super) enum Event<'a> {
    Open(&'a str),
    /// The element, the attribute's name and its value.
    Attribute(&'a str, &'a str, &'a str),
    Text(&'a str),
    Close(&'a str),
}

pub(super) struct Xml {
    pub(super) packed: Inflating,
    /// From the start of the last tag, which may not be whole.
    pending: Vec<u8>,
}

impl Xml {
    pub(super) fn new(packed: Inflating) -> Self {
        Self { packed, pending: Vec::new() }
    }

    /// Shows all of the file at `path` to `visit`, if `zip` has it.
    pub(super) async fn read(
        zip: &Zip,
        path: &str,
        visit: &mut dyn FnMut(Event<'_>),
    ) -> Result<(), ReadError> {
        if zip.size_of(path).is_some() {
            let mut xml = Self::new(zip.open(path)?);
            while xml.step(visit)? == Status::Working {
                pause().await;
            }
        }
        Ok(())
    }

    /// Shows the next piece to `visit`.
    pub(super) fn step(&mut self, visit: &mut dyn FnMut(Event<'_>)) -> Result<Status, ReadError> {
        let mut piece = self.packed.next()?;
        let has_ended = piece.is_empty();
        self.pending.append(&mut piece);
        let whole = match memchr::memrchr(b'<', &self.pending) {
            _ if self.pending.len() > LONGEST_TOKEN => return Err(damaged()),
            Some(last_tag) if !has_ended => last_tag,
            _ => self.pending.len(),
        };
        tokenise(&self.pending[..whole], visit).ok_or_else(damaged)?;
        self.pending.drain(..whole);
        Ok(Status::done_if(has_ended))
    }
}

fn tokenise(bytes: &[u8], visit: &mut dyn FnMut(Event<'_>)) -> Option<()> {
    let text = str::from_utf8(bytes).ok()?;
    // A fragment may not have a declaration.
    let start = if text.trim_start_matches('\u{feff}').starts_with("<?xml") {
        text.find('>')? + 1
    } else {
        0
    };
    let mut element = "";
    for token in Tokenizer::from_fragment(text, start..text.len()) {
        match token.ok()? {
            Token::ElementStart { local, .. } => {
                element = local.as_str();
                visit(Event::Open(element));
            }
            Token::Attribute { local, value, .. } => {
                visit(Event::Attribute(element, &local, &unescape(&value)));
            }
            Token::ElementEnd { end: ElementEnd::Empty, .. } => visit(Event::Close(element)),
            Token::ElementEnd { end: ElementEnd::Close(_, local), .. } => {
                visit(Event::Close(&local));
            }
            Token::Text { text } => visit(Event::Text(&unescape(&text))),
            Token::Cdata { text, .. } => visit(Event::Text(&text)),
            _ => {}
        }
    }
    Some(())
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some(start) = rest.find('&') {
        plain.push_str(&rest[..start]);
        let mut stream = Stream::from(&rest[start..]);
        let (character, length) = match stream.try_consume_reference() {
            Some(Reference::Char(character)) => (character, stream.pos()),
            _ => ('&', 1),
        };
        plain.push(character);
        rest = &rest[start + length..];
    }
    (plain + rest).into()
}
