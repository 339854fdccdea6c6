//! Any text is refused, or read as a value that survives being written.
#![no_main]

use sparewise_core::input::Input;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for input in [
        Input::TrayMtbf,
        Input::Checkpoint,
        Input::Racks,
        Input::PowerReuse,
        Input::PowerCap,
        Input::Model,
    ] {
        for value in [input.parse(text), input.parse_typed(text, input.default_value())]
            .into_iter()
            .flatten()
        {
            assert_eq!(input.parse(&input.write(value)), Ok(value));
            assert!(!input.show(value).is_empty());
        }
    }
});
