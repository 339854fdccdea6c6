//! Outage logs. Every expected figure follows from the rows by arithmetic.

use proptest::prelude::*;
use sparewise_core::fleet::files::decode;
use sparewise_core::fleet::log::{
    DateOrder, Filter, ImportError, Log, LogFile, Mapping, Summary, Window,
};
use sparewise_core::fleet::parts::PartsList;
use sparewise_core::fleet::table::Reason;
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::units::TimeUnit;

use crate::{assert_near, seeded};

/// Over 100 h: `a` is down for 10 h in three rows that overlap and touch, and again for no time;
/// `b` is down for the last 95 h.
const CLEAN: &str = "node,start,end,cause\n\
    a,2025-01-13 00:00,2025-01-13 04:00,GPU\n\
    a,2025-01-13 02:00,2025-01-13 06:00,Câble\n\
    a,2025-01-13 06:00,2025-01-13 10:00,GPU\n\
    b,2025-01-13 05:00,,Câble\n\
    a,2025-01-17 04:00,2025-01-17 04:00,GPU\n";

fn import_with(text: &str, adjust: impl FnOnce(&mut Mapping)) -> Result<Log, ImportError> {
    let LogFile { table, detected: mut mapping } = LogFile::of_text(text).unwrap();
    adjust(&mut mapping);
    at_once(Log::read(&table, &mapping, &Pace::default()))
}

fn summary(text: &str) -> Summary {
    Summary::new(&import_with(text, |_| {}).unwrap(), Some(10), &Window::default()).unwrap()
}

#[test]
fn outages_are_merged_kept_at_zero_length_and_censored() {
    let summary = summary(CLEAN);
    let down = summary.downtime.as_ref().unwrap();
    assert_eq!((summary.observation.failures, down.open, down.total.hours()), (3, 1, 105.0));
    assert_near(summary.observation.mtbf().hours(), 895.0 / 3.0, 1e-9);
    assert_eq!(down.mean_repair().unwrap().hours(), 5.0);
    assert_eq!(down.censored_mean_repair().unwrap().hours(), 52.5);
    assert_eq!(
        (
            down.replay.peak(),
            down.replay.spares_for(0.99).observed,
            down.replay.spares_for(0.9).observed
        ),
        (2, 2, 1)
    );
    assert_eq!(
        (summary.causes[0].name.as_str(), summary.causes[0].outages, summary.offenders.is_some()),
        ("GPU", 2, false)
    );
}

#[test]
fn every_encoding_gives_the_same_text() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{CLEAN}");
    let windows_1252 = CLEAN.chars().map(|c| u8::try_from(c).unwrap()).collect();
    for bytes in [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        windows_1252,
    ] {
        assert_eq!(decode(bytes).unwrap(), CLEAN);
    }
    assert_eq!(decode(b"\x80\x9f".into()).unwrap(), "€Ÿ");
}

#[test]
fn logs_as_people_save_them_give_the_same_summary() {
    let day_first = CLEAN.replace("2025-01-13", "13/01/2025").replace("2025-01-17", "17/01/2025");
    for text in [
        CLEAN.replace(',', ";").replace('\n', "\r\n"),
        CLEAN.replace(',', "\t").replace('\n', "\r"),
        CLEAN.replace(',', " , ").replace("node", "HOST NAME"),
        format!("Outages, January\n\n{CLEAN},,,\nTotal,5,,\n"),
        CLEAN.replace(":00,", ":00:00Z,"),
        CLEAN
            .replace("node,start,end", "node,start date,start time,end date,end time")
            .replace(' ', ",")
            .replace(",date", " date")
            .replace(",time", " time")
            .replace(",,", ",,,"),
        day_first,
    ] {
        assert_eq!(summary(&text), summary(CLEAN), "{text}");
    }
}

#[test]
fn start_and_end_events_pair_up_in_csv_and_in_json() {
    let events = [
        ("a", 0, "start"),
        ("a", 2, "start"),
        ("a", 4, "end"),
        ("b", 5, "start"),
        ("a", 10, "end"),
        ("a", 100, "end"),
        ("a", 100, "start"),
    ];
    let objects = events.map(|(node, hour, event)| {
        format!(
            r#"{{"node_id": "{node}", "event": {{"time": {}, "type": "fault_{event}"}}}}"#,
            1_736_726_400 + hour * 3600
        )
    });
    let rows = events.map(|(node, hour, event)| {
        format!("{node};{hour},0;{}", if event == "start" { "DOWN" } else { "up" })
    });
    for text in [
        objects.join("\n"),
        format!("[{}]", objects.join(",\n")),
        format!(r#"{{"source": "test", "events": [{}]}}"#, objects.join(",")),
        format!("server;time (h);status\n{}", rows.join("\n")),
    ] {
        assert_eq!(summary(&text).observation, summary(CLEAN).observation, "{text}");
    }
}

#[test]
fn a_repeated_state_does_not_leave_an_outage_open() {
    assert_eq!(
        summary("node,time_h,state\na,0,down\na,1,down\na,3,up\nb,9,down\nb,10,up")
            .downtime
            .unwrap()
            .total
            .hours(),
        4.0
    );
}

#[test]
fn a_duration_can_stand_for_the_end() {
    let summary = summary(
        "node,start,duration_min\na,2025-01-01,90\nb,2025-01-02,1-00:30:00\nc,2025-01-02,2 h",
    );
    assert_eq!(summary.downtime.as_ref().unwrap().total.hours(), 28.0);
}

#[test]
fn slurm_events_count_only_failures() {
    let log = "Cluster|NodeName|TimeStart|TimeEnd|State|Reason|User\n\
        c||2025-03-01T00:00:00|Unknown||Cluster Registered TRES|\n\
        c|n1|2025-02-28T00:00:00|2025-03-01T12:00:00|DRAIN|before the window|root(0)\n\
        c|n2|2025-03-02T00:00:00|2025-03-02T03:00:00|DOWN*|dmesg | grep \"Xid|root(0)\n\
        c|n3|2025-03-03T00:00:00|2025-03-03T01:00:00|BOOT^|reboot|root(0)\n\
        c|n3|2025-03-04T00:00:00|2025-03-05T00:00:00|IDLE+POWERED_DOWN|asleep|root(0)\n\
        c|n4|2025-03-10T00:00:00|Unknown|IDLE+DRAIN|fan|root(0)\n";
    let log = import_with(log, |_| {}).unwrap();
    let summary =
        Summary::new(&log, Some(4), &Window { from: "2025-03-01".into(), to: "2025-03-11".into() })
            .unwrap();
    assert_eq!(
        (summary.observation.failures, summary.downtime.as_ref().unwrap().total.hours()),
        (2, 39.0)
    );
    assert_eq!(summary.observation.mtbf().hours(), (960.0 - 39.0) / 2.0);
    assert_eq!(summary.causes[0].name, "dmesg | grep \"Xid");
    assert_eq!(log.skipped.count(|_| true), 3);
}

#[test]
fn it_asks_where_a_log_is_ambiguous() {
    let dates = "node,start,end\na,03/04/2025,04/04/2025\nb,05/04/2025,06/04/2025";
    assert_eq!(import_with(dates, |_| {}), Err(ImportError::NeedsDateOrder("03/04/2025".into())));
    let window = |text: &str, adjust: fn(&mut Mapping)| {
        Summary::new(&import_with(text, adjust).unwrap(), Some(10), &Window::default())
            .unwrap()
            .window
    };
    let (from, to) = window(dates, |mapping| mapping.date_order = Some(DateOrder::DayFirst));
    assert_eq!((to - from).hours(), 72.0);

    let numbers = "node,start,end\na,1.5,2";
    assert_eq!(import_with(numbers, |_| {}), Err(ImportError::NeedsTimeUnit("1.5".into())));
    assert_eq!(window(numbers, |mapping| mapping.time_unit = Some(TimeUnit::Day)).1.hours(), 48.0);
    assert!(matches!(
        import_with("node,cause,x\na,soon,7", |_| {}),
        Err(ImportError::NeedsColumn(..))
    ));
}

#[test]
fn every_skipped_row_is_counted_and_explained() {
    let text = format!("{CLEAN}\nc,soon,,x\nc,2025-01-02,2025-01-01,x\nc,2025-01-02,,x,surplus\n");
    let filter = Filter { column: 3, value: "gpu".into(), keep: false };
    let log = import_with(&text, |mapping| mapping.filters = vec![filter]).unwrap();
    assert_eq!((log.skipped.count(|_| true), log.skipped.count(Reason::loses_data)), (7, 3));
    assert!(
        log.skipped
            .lines()
            .any(|line| line == "1 row skipped: a time cannot be read (line 8, “soon”)")
    );
    assert!(
        Summary::new(&log, Some(1), &Window::default())
            .unwrap_err()
            .to_string()
            .contains("names 2 nodes")
    );
}

#[test]
fn drift_is_fitted_to_the_variance_of_units_down() {
    // Eight of ten units are down for half the time: mean 4, variance 16, binomial variance 2.4.
    let rows = (0..8).map(|unit| format!("n{unit},0,50\n")).collect::<Vec<_>>().concat();
    let replay = summary(&format!("node,start_h,end_h\n{rows}n0,100,100")).downtime.unwrap().replay;
    assert_near(replay.drift, (16.0_f64 - 2.4).sqrt() / 4.0, 1e-12);
    // Binomial(10, 0.4) exceeds 7 with chance 0.0123.
    assert_near(replay.short(7).independent, 0.0123, 5e-5);
    assert_eq!(replay.short(7).observed, 0.5);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_gives_a_sound_result_or_a_message(at in 0..CLEAN.len(), cut in 0..30_usize, noise in "[-,;|\"\n\r0-9:{\\[é]{0,6}") {
        let mut bytes = CLEAN.as_bytes().to_vec();
        bytes.splice(at..(at + cut).min(CLEAN.len()), noise.bytes());
        let text = decode(bytes).unwrap();
        prop_assert!(PartsList::read(&text).is_err());
        if let Ok(LogFile { table, detected }) = LogFile::of_text(&text)
            && let Ok(log) = at_once(Log::read(&table, &detected, &Pace::default()))
            && let Ok(summary) = Summary::new(&log, Some(10), &Window::default())
        {
            prop_assert!(summary.observation.mtbf().hours() > 0.0 && summary.downtime.is_none_or(|down| down.replay.drift >= 0.0));
        }
    }
}
