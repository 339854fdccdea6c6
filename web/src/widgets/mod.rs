//! The components that views are built from. None submits a form, which a sandboxed frame would drop.

mod button;
mod canvas;
mod card;
mod choices;
mod copyable;
mod dialog;
mod export;
mod field;
mod file_picker;
mod fold;
mod ids;
mod progress;
mod result_table;
mod slider;
mod table;
mod text;
mod text_area;
mod text_box;
mod usable;

pub use button::{ApplyButton, Button};
pub use canvas::{PlainChart, Probe};
pub use card::{Assumptions, Card, CardChart, CardTable};
pub use choices::{Checkbox, ChoiceSelect, Select, Tabs};
pub use copyable::Copyable;
pub use dialog::{Dialog, NoticeBar};
pub use export::{Export, ExportDialog, Exports, use_exports};
pub use field::{Field, Fields, InputControl, write_typed};
pub use file_picker::FilePicker;
pub use fold::{Fold, Footnote};
pub use progress::{Progress, RefusalNote};
pub use result_table::{ResultTable, Row};
pub use table::DataTable;
pub use text::{Figures, Headline, Hint, Problem, StaleMark, Verdict};
pub use text_area::{PasteBox, TextArea};
pub use text_box::{PlainTextBox, TextBox};
