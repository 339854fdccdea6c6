//! Logs that must be refused, or read only with a warning.

use serde_json::json;

use crate::files::{agrees, report};
use crate::log_formats::dated;

/// So many outages of an hour, a day apart, on the units that `unit` gives.
fn daily(days: u32, unit: fn(u32) -> u32) -> String {
    let row = |day: u32| {
        format!(
            "n{},{},{}\n",
            unit(day),
            1_700_000_000 + day * 86_400,
            1_700_003_600 + day * 86_400
        )
    };
    ["node,start,end\n".into()].into_iter().chain((0..days).map(row)).collect()
}

#[test]
fn what_is_no_log_is_named_with_the_way_to_get_one() {
    for (text, advice) in [
        (
            "PARTITION AVAIL TIMELIMIT NODES STATE NODELIST\ngpu* up infinite 2 drain gx[1-2]",
            "sacctmgr -P show event All_Time",
        ),
        ("REASON|USER|TIMESTAMP|NODELIST\nfan|root|T0|gx1", "snapshot"),
        ("NodeName=gx1 Arch=x86_64\n   State=DOWN", "snapshot"),
        (
            "JOBID PARTITION NAME USER ST TIME NODES NODELIST(REASON)\n1 gpu a b R 1:00 2 gx[1-2]",
            "sacct -a -X -D -P",
        ),
        ("JobID   State\n----- -------\n1     FAILED", "-P"),
        ("NodeName|TimeStart|TimeEnd|State\ngpu-rack01-nod+|T0|T1|DOWN", "cut off"),
        (
            "lab|n1|Ystday 10:00|Unknown|DOWN|fan|root(0)\nlab|n2|1 Mar 00:00|2 Mar 00:00|DOWN|fan|root(0)",
            "SLURM_TIME_FORMAT",
        ),
        ("JobID|JobName|Partition|AllocCPUS|State|ExitCode\n1|a|gpu|8|NODE_FAIL|0:0", "sacct -a"),
        (
            "job_name,machine,status,start_time,end_time\nj1,m1,Terminated,T0,T1\nj2,m2,Failed,T2,T3",
            "list of jobs",
        ),
        ("Jan  1 00:00:00 gx1 kernel: NVRM: Xid (PCI:0000): 79, pid=1", "kernel log"),
        (
            "LAST SEEN   TYPE     REASON         OBJECT     MESSAGE\n5m Normal NodeNotReady node/a gone",
            "-o json",
        ),
        ("node,type,status,lastTransitionTime\na,Ready,False,T0\nb,Ready,True,T1", "snapshot"),
        (
            r#"{"data":{"resultType":"vector","result":[{"metric":{},"value":[1,"1"]}]}}"#,
            "query_range",
        ),
        ("Time,gx1,gx2\nT0,57,61\nT1,58,60", "measurements"),
        ("Time,instance,Value\nT0,a,57\nT1,a,58", "measurements"),
        ("node,start,end\na,2024-01-01 00:00 IST,2024-01-01 04:00 UTC", "“IST”"),
        (
            "node,start,end\na,2024-01-01 00:00 America/Chicago,2024-01-01 04:00 America/Chicago",
            "America/Chicago",
        ),
        ("node,start,end\na,2024-01-01 00:00[Europe/Berlin],", "Europe/Berlin"),
        ("node,start,end\na,25-01-05 10:00,25-01-05 12:00", "the year"),
        ("JobID|Start|End|State\n1|T0|T1|COMPLETED", "sacct, without their node count"),
        ("JobID|NNodes|Submit|State\n1|2|T0|NODE_FAIL", "sacct, without their start"),
        ("JobID|NNodes|Start|End\n1|2|T0|T1", "sacct, without their state"),
        ("groups:\n  - name: nodes\n    rules:\n      - alert: Down", "YAML"),
        ("\"JOB_FINISH\" \"10.1\" 1740974400 700 1001", "LSF"),
        ("<html><body>Sign in</body></html>", "web page"),
        (r#"{"message": "Invalid API key"}"#, "“Invalid API key”"),
        ("Part,Qty,FIT\nFan,4,1000", "parts list"),
        ("name,colour\nfan,red", "No column holds dates or times"),
        ("_step,_timestamp,train/loss\n1,1740974400,2.5", "sparewise run"),
        ("%PDF-1.7", "a PDF"),
        ("node,start,end\ngx[1-4000000000],T0,T1", "more than 100,000 hosts"),
        ("node,start,end\nr[1-999]n[1-999]g[1-999],T0,T1", "more than 100,000 hosts"),
    ] {
        let refusal = report(&dated(text), 64, "").expect_err(text).to_string();
        assert!(refusal.contains(advice), "{text}: {refusal}");
    }
}

#[test]
fn what_is_implausible_or_fragile_gets_a_warning() {
    let sound = daily(40, |day| day);
    assert_eq!(report(&sound, 64, "").unwrap()["warnings"], json!([]));
    let samples = |rows: &mut dyn Iterator<Item = u32>| {
        let row =
            |hour: u32| format!("{},1,{}\n", 1_700_000_000 + hour * 3600, u32::from(hour != 3));
        format!("Time,a,b\n{}", rows.map(row).collect::<String>())
    };
    for (text, warning) in [
        (daily(40, |day| day % 2), "only 2 nodes of 64"),
        (format!("{sound}n50,1670000000,"), "stretches the window back"),
        (format!("{sound}n50,1800000000,1800000060"), "Nothing fails from about"),
        (format!("{sound}n50,soon,\nn51,later,"), "2 of 42 rows could not be read"),
        (format!("{sound}n30,1700000000,"), "has no end, though the node fails again"),
        (format!("{sound}m[1-20],1700100000,1700100600"), "go down together"),
        (dated("node,start,end\na,T0,T3\na,TM,T1\na,T1,T2"), "already down"),
        (
            dated("node,start,end,code\na,T0,TM,x\na,TM,T1,y\na,T1,T2,x"),
            "“code” seems to mark rows as up or down",
        ),
        (dated("node,start,end\na,T0,\nb,T1,\nc,T2,"), "No outage ever ends"),
        (dated("time,node,user,command\nT0,a,u,ls\nT3,b,u,cd"), "no heading says"),
        (dated("JobID|NNodes|Start|End|State\n1|2|T0|T1|REQUEUED"), "REQUEUED ended 1 run"),
        (dated("NodeName|TimeStart|TimeEnd\nn1|T0|T1"), "no State column"),
        (dated("JobID|NNodes|Start|End|State\n1|2|T0|T1|FAILED"), "No job ended in NODE_FAIL"),
        (dated("time,node,code\nT0,a,2\nTM,a,0\nT2,a,2\nT3,a,0"), "“2” was taken for down"),
        (
            dated(
                "node,start,end,type\na,T0,T1,Planned\nb,TM,T1,Planned\nc,T2,T3,Planned\nd,T1,T2,Unplanned",
            ),
            "3 of 4 rows may be no failures",
        ),
        (
            dated(
                "node,start,end,reason\na,T0,T1,driver update\nb,TM,T1,OS upgrade\nc,T2,T3,driver update\nd,T1,T2,update failed",
            ),
            "3 of 4 rows may be no failures",
        ),
        (
            "node,failed\na,1700000000\nb,1700000004\nc,1700000020".into(),
            "would fail every 7.11 min",
        ),
        (
            dated("JobID|NNodes|Start|End|State\n1|1|1700000000|1700000400|NODE_FAIL"),
            "would fail every",
        ),
        (dated("node,start,end\na,T0,T0\nb,T1,T1\nc,T2,T2"), "No outage has any length"),
        (dated("node,start,end\na,T0,T1\na.hpc.example,T2,T3"), "count as two nodes"),
        (dated("node,start,repair_hours,total_hours\na,T0,1,4\nb,T2,1,2"), "duration=total_hours"),
        (
            dated(r#"{"rows":[{"node":"a","start":"T0","end":"T1"}]} {"error":"rate limit"}"#),
            "an error, “rate limit”",
        ),
        (dated("start,end\nT0,T1\nT2,T3"), "No column names the node"),
        (
            dated(r#"{"open":[{"node":"a","start":"T0","end":"T1"}],"users":[{"name":"u"}]}"#),
            "a list “users”",
        ),
        (format!("{sound}n50,1800000000,"), "stretches the window on"),
        (samples(&mut (0..30)), "covers 2 nodes"),
        (samples(&mut (0..10).chain(20..30)), "samples are missing"),
    ] {
        let warnings =
            report(&text, 64, "").unwrap_or_else(|error| panic!("{text}: {error}"))["warnings"]
                .to_string();
        assert!(warnings.contains(warning), "{text}: {warnings}");
    }
}

#[test]
fn repeat_offenders_are_those_beyond_chance() {
    // 40 outages on 64 units. By the Poisson tail, some unit has 3 or more in most such logs
    // (64 × 0.0257), and 10 or more in fewer than one in a million.
    let log = daily(40, |day| match day {
        0..10 => 0,
        10..13 => 1,
        _ => day,
    });
    // The others are up for 63 × 937 h less their 30 h down.
    let expected = json!({ "repeat_offenders": ["n0"], "mtbf_without_offenders_hours": (63.0 * 937.0 - 30.0) / 30.0 });
    let report = report(&log, 64, "").unwrap();
    assert!(agrees(&report, &expected), "{report}");
}
