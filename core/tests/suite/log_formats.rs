//! One history in every format and dialect: `a` is down for the first 4 h of ten days, and `b` for the last 2.

use serde_json::{Value, json};

use crate::files::{agrees, report};

/// Fills in the ends of the two outages for T0 to T3, and the middle of the first for TM. `@` stands for any other T.
pub fn dated(text: &str) -> String {
    let times =
        [("T0", "01@00"), ("TM", "01@02"), ("T1", "01@04"), ("T2", "10@22"), ("T3", "11@00")];
    times
        .iter()
        .fold(text.to_owned(), |text, (name, time)| {
            text.replace(name, &format!("2024-01-{time}:00:00"))
        })
        .replace('@', "T")
}

#[track_caller]
fn assert_reads(text: &str, condition: &str, expected: &Value) {
    let report =
        report(&dated(text), 64, condition).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert!(agrees(&report, expected), "{text}: {report}");
}

/// (64 × 240 h − 6 h) / 2.
fn history(format: &str) -> Value {
    json!({ "format": format, "outages": 2, "down_hours": 6, "mtbf_hours": 7677, "warnings": [] })
}

#[test]
fn outages_and_tickets() {
    for text in [
        "number,cmdb_ci,opened_at,updated_at,resolved_at,state\nINC1,gx01,T0,T3,T1,Closed\nINC2,gx06,T2,T3,T3,Completed",
        "Knoten;Ende;Beginn\ngx01;T1;T0\ngx06;T3;T2",
        "host,detected_at,repair_start,repair_end\na,T0,TM,T1\nb,T2,T3,T3",
        "gx01,T0,T1\ngx06,T2,T3",
        "node,downtime_start,downtime_end,current_status\na,T0,T1,Online\nb,T2,T3,Offline",
        "task,node,repair_start,repair_end,opened,state\n1,a,T0,T1,T0,Done\n2,b,T2,T3,T2,Done",
        "node,start,last_boot,business_duration,duration\na,T0,T3,1 h,4 h\nb,T2,T3,1 h,2 h",
        "node|type|start|end\na|DRAIN|T0|T1\nb|REBOOT|T2|T3",
        "instance,system,start,end\na:9100,gpu,T0,T1\na:9400,net,T0,T1\nb:9100,gpu,T2,T3",
        "host,job_id,down_at,up_at,reason\ngx01,7,T0,T1,fan\ngx06,8,T2,T3,fan",
        "node type,installed,node,failure time,repair time\nh100,2020-01-01,7,T0,T1\nh100,2020-01-01,9,T2,T3",
        "rack,tray,start,end\nr1,t1,T0,T1\nr2,t1,T2,T3",
        "node,start,end,available\na,T0,T1,0\na,T1,T2,1\nb,T2,T3,0",
        "node,start,end,status\na,T0,T1,Unavailable\na,T1,T2,Available\nb,TM,T2,Maintenance\nb,T2,T3,Offline",
        "node,start,end,result\na,T0,T1,ok\nb,T2,T3,failed",
        "node,start,seconds_to_resolve\na,T0,14400\nb,T2,7200",
        "node,start,Down Time (min)\na,T0,240\nb,T2,120",
        "node,start,end\n\"rack 1, slot 2\",T0,T1\nSum,T2,T3",
        r#"{"columns":["node","start","end"],"index":[0,1],"data":[["a","T0","T1"],["b","T2","T3"]]}"#,
        r#"{"0":{"node":"a","start":"T0","end":"T1"},"1":{"node":"b","start":"T2","end":"T3"}}"#,
        r#"{"node":["a","b"],"start":["T0","T2"],"end":["T1","T3"]}"#,
        r#"{"tags":["x"],"node":"a","start":"T0","end":"T1"} {"tags":[],"node":"b","start":"T2","end":"T3"}"#,
        r#"{"alerts":[{"labels":{"instance":"a:9100"},"startsAt":"T0Z","endsAt":"0001-01-01@00:00:00Z"}]}
           {"alerts":[{"labels":{"instance":"a:9100"},"startsAt":"T0Z","endsAt":"T1Z"},
                      {"labels":{"instance":"b:9100"},"startsAt":"T2Z","endsAt":"T3Z"}]}"#,
    ] {
        assert_reads(text, "", &history("outages"));
    }
}

#[test]
fn times_in_any_zone_and_order() {
    for [t0, t1, t2, t3] in [
        [
            "2024-01-01 00:00 IST",
            "2024-01-01 04:00 IST",
            "2024-01-10 22:00 IST",
            "2024-01-11 00:00 IST",
        ],
        [
            "2024-01-01 00:00 GMT",
            "2024-01-01 05:00 BST",
            "2024-01-11 09:00 AEDT",
            "2024-01-11 00:00 Etc/UTC",
        ],
        ["24/01/01 00:00", "24/01/01 04:00", "24/01/10 22:00", "24/01/11 00:00"],
        ["01/13/24 00:00", "01/13/24 04:00", "01/22/24 22:00", "01/23/24 00:00"],
        ["27.12.99 00:00", "27.12.99 04:00", "05.01.00 22:00", "06.01.00 00:00"],
    ] {
        assert_reads(&format!("node,start,end\na,{t0},{t1}\nb,{t2},{t3}"), "", &history("outages"));
    }
}

#[test]
fn a_placeholder_for_an_end_means_still_open() {
    for end in [
        "0",
        "0000-00-00 00:00:00",
        "1970-01-01@00:00:00Z",
        "12/31/9999",
        "9999-12-31@23:59:59",
        "253402300799",
        "NaT",
    ] {
        let text = format!("node,start,end\na,T0,T1\nb,T2,{end}\nc,T3,T3");
        assert_reads(
            &text,
            "",
            &json!({ "outages": 3, "open_outages": 1, "down_hours": 6, "warnings": [] }),
        );
    }
}

#[test]
fn events() {
    let condition = |node: &str, time: &str, status: &str| {
        format!(
            r#"{{"kind":"Node","metadata":{{"name":"{node}","creationTimestamp":"2020-01-01@00:00:00Z"}},"status":{{"conditions":[
               {{"type":"DiskPressure","status":"False"}},
               {{"type":"Ready","status":"{status}","lastHeartbeatTime":"T3","lastTransitionTime":"{time}"}}]}}}}"#
        )
    };
    let watch =
        [("a", "T0", "Unknown"), ("a", "T1", "True"), ("b", "T2", "False"), ("b", "T3", "True")];
    for text in [
        "time,node,status\nT0,a,not responding\nTM,a,not responding\nT1,a,running\nT2,b,unhealthy\nT3,b,healthy",
        "time,node,event\nT0,a,fault\nTM,a,RepairStarted\nTM,a,acknowledged\nT1,a,repair complete\nT2,b,fault\nT3,b,repaired",
        "time,node,event,test\nT0,a,down,ecc\nTM,a,diagnostics completed,ecc\nT1,a,up,\nT2,b,reboot failed,fan\nT3,b,up,",
        "time,node,old_state,new_state\nT0,a,up,down\nT1,a,down,up\nT2,b,up,down\nT3,b,down,up",
        "time,node,state\nT0,a,down\nT0,b,alloc\nT1,a,mix\nT2,b,drain\nT3,b,idle",
        "node,type,status,time\na,KernelDeadlock,True,T0\na,KernelDeadlock,False,T1\nb,GPUProblem,True,T2\nb,GPUProblem,False,T3",
        "time,host,check,healthy\nT0,a,ecc,false\nTM,a,fan,true\nT1,a,ecc,true\nT2,b,fan,false\nT3,b,fan,true",
        "time,node,isFatal,isHealthy\nT0,a,true,false\nT1,a,false,true\nTM,b,false,false\nT2,b,true,false\nT3,b,false,true",
        "time,instance,alertname,status\nT0,a,Down,firing\nT0,a,Hot,firing\nTM,a,Hot,resolved\nT1,a,Down,resolved\nT2,b,Down,firing\nT3,b,Down,resolved",
        "time,node,reason\nT0,a,NodeNotReady\nTM,a,Starting\nTM,a,NodeHasNoDiskPressure\nT1,a,NodeReady\nT2,b,NodeNotReady\nT3,b,NodeReady",
        "lastTimestamp,involvedObject.kind,involvedObject.name,reason\nT0,Node,a,NodeNotReady\nT0,Pod,p,NodeNotReady\nT1,Node,a,NodeReady\nT2,Node,b,NodeNotReady\nT3,Node,b,NodeReady",
        "node,type,status,lastTransitionTime\na,Ready,False,T0\na,MemoryPressure,True,TM\na,Ready,True,T1\nb,Ready,Unknown,T2\nb,Ready,True,T3",
        &watch.map(|(node, time, status)| condition(node, time, status)).join("\n"),
    ] {
        assert_reads(text, "", &history("events"));
    }
}

#[test]
fn slurm_node_events() {
    for text in [
        "State|TimeEnd|Reason|TimeStart|NodeName\nDOWN|T1|a | b|T0|n1\nDRAIN*|T3|fan|T2|n2",
        "DOWN*|T1|Not responding|T0|n1|lab1\nIDLE~|T2|asleep|T1|n1|lab1\nFAIL|T3|dimm|T2|n2|lab1",
        "c1|n1|T0|TM|DRAIN|xid79|root(0)|\nc1|n1|TM|T1|DRAIN$|xid79|root(0)|\nc1|n3|T0|T1|DOWN~|off|root(0)|\nc1|n2|T2|T3|DOWN|xid48|root(0)|",
        "NodeName|TimeStart|Duration|State\nn1|T0|04:00:00|DOWN\nn2|T2|02:00:00|DRAIN",
        "NodeName,TimeStart,TimeEnd,State\nn1,T0,T1,IDLE+DRAIN\nn3,T0,T1,DOWN+POWERED_DOWN\nn2,T2,T3,DOWN",
    ] {
        assert_reads(text, "", &history("slurm"));
    }
}

#[test]
fn slurm_jobs() {
    // 8 nodes for 4 h and for 10 d less 6 h, and 2 for 2 h so far. The job runs again 2 h after it fails.
    let expected = json!({
        "format": "jobs", "interruptions": 1, "mtbf_hours": 1908, "median_restart_hours": 2,
        "outages": null, "mean_repair_hours": null, "warnings": [],
    });
    for text in [
        "JobID|NNodes|Start|End|Elapsed|State\n7|8|T0|T1|04:00:00|NODE_FAIL\n7.batch|1|T0|T1|04:00:00|CANCELLED\n\
         7|8|2024-01-01@06:00:00|T3|9-18:00:00|CANCELLED by 12\n8|2|T2|Unknown|02:00:00|RUNNING\n9|4|Unknown|Unknown|00:00:00|PENDING",
        r#"{"jobs":[{"job_id":7,"nodes":"a[1-8]","time":{"start":"T0","end":"T1"},"state":{"current":["NODE_FAIL"]}},
           {"job_id":7,"nodes":"a[1-8]","time":{"start":"2024-01-01@06:00:00","end":"T3"},"state":{"current":["TIMEOUT"]}},
           {"job_id":8,"nodes":"a9 a10","time":{"start":"T2","end":"T3"},"state":{"current":["FAILED"]}}]}"#,
        "7|a[1-4],b[1-2]n[1-2]|T0|T1|NODE_FAIL\n7|a[1-8]|2024-01-01@06:00:00|T3|TIMEOUT\n8|a9,b9|T2|T3|FAILED",
    ] {
        assert_reads(text, "", &expected);
    }
}

#[test]
fn series() {
    for text in [
        "Time,instance,Value\nT0,a,0\nT0,b,1\nT1,a,1\nT1,b,1\nT2,a,1\nT2,b,0\nT3,a,1\nT3,b,1",
        "timestamp,node,is_down\nT0,a,1\nT1,a,0\nT2,b,1\nT3,b,0",
        "sep=,\nTime,10.0.0.1:9100,10.0.0.2:9100\nT3,1,1\nT2,,0\nT1,1,1\nT0,0,1",
        "Time\tup{instance=\"a\"}\tup{instance=\"b\"}\nT0\t0\t1\nT1\t1\t1\nT2\t1\t0\nT3\t1\t1",
        r#"{"data":{"result":[
           {"metric":{"instance":"k","node":"a","status":"false"},"values":[[1704067200,"1"],[1704081600,"0"]]},
           {"metric":{"instance":"k","node":"b","status":"true"},"values":[[1704924000,"0"],[1704931200,"1"]]}]}}"#,
        r#"{"data":{"result":[
           {"metric":{"__name__":"ALERTS","alertname":"Gone","node":"a"},"values":[[1704067200,"1"],[1704074400,"1"]]},
           {"metric":{"__name__":"ALERTS","alertname":"Gone","node":"b"},"values":[[1704924000,"1"],[1704931200,"1"]]}]}}"#,
    ] {
        assert_reads(text, "", &history("series"));
    }
}

#[test]
fn failure_times() {
    // 64 × 240 h / 2.
    let expected = json!({ "format": "failures", "mtbf_hours": 7680, "down_hours": null, "peak_down": null, "warnings": [] });
    for text in
        ["T0\nT3", "failed at\nT0\nT3", "time,node\nT0,a\nT3,b", "time,host,xid\nT0,a,79\nT3,b,48"]
    {
        assert_reads(text, "", &expected);
    }
}

#[test]
fn a_filter_keeps_the_window_of_its_system() {
    let systems =
        "system,node,start,end,cause\n7,1,T0,T1,fan\n7,2,T2,T3,fan\n8,1,2025-06-01,2025-06-02,psu";
    assert_reads(systems, "system=7", &history("outages"));
    // The whole log has 518 days.
    assert_reads(
        systems,
        "cause=fan",
        &json!({ "outages": 2, "mtbf_hours": (64 * 518 * 24 - 6) / 2 }),
    );
    let events =
        "time,node,state,reason\nT0,a,down,fan\nT1,a,up,fixed\nT2,b,down,psu\nT3,b,up,fixed";
    assert_reads(
        events,
        "reason=fan",
        &json!({ "down_hours": 4, "mtbf_hours": 64 * 240 - 4, "warnings": [] }),
    );
}
