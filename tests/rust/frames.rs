//! What a frame does with its time. The clocks here are made up, so no test depends on the machine.

use crate::lab::{Action, Frame, FrameRequest, Lab, ShownField};
use crate::tests::support::*;
use serde_json::json;
use std::cell::Cell;

pub fn steps(steps: usize) -> FrameRequest {
    FrameRequest {
        actions: Vec::new(),
        steps,
        thorough: false,
        shown: ShownField::Mu,
        families: true,
        from_start: false,
        probe: None,
        line: None,
        drawings: Vec::new(),
    }
}

/// A frame on a machine where `tick` milliseconds pass between any two looks at the clock.
fn frame(lab: &mut Lab, request: &FrameRequest, tick: f64) -> Frame {
    let now = Cell::new(0.0);
    let clock = || {
        now.set(now.get() + tick);
        now.get()
    };
    lab.frame(request, &clock).unwrap()
}

fn times(frame: &Frame) -> Vec<f64> {
    frame.measurements.iter().map(|measurement| measurement.t).collect()
}

fn lab_with_unit_steps() -> Lab {
    lab(&with(&rough(1), json!({ "dt": 1.0 })), &[])
}

#[test]
fn a_frame_measures_every_step_and_the_costly_things_only_at_its_last() {
    let frame = frame(&mut lab_with_unit_steps(), &steps(3), 0.01);
    assert_eq!(frame.taken, 3);
    assert_eq!(times(&frame), [1.0, 2.0, 3.0]);
    let mut has_families = Vec::new();
    for measurement in &frame.measurements {
        let reading = measurement.runs[0].as_ref().unwrap();
        assert!(reading.h.is_some());
        has_families.push(reading.families.is_some());
    }
    assert_eq!(has_families, [false, false, true]);
}

#[test]
fn a_slow_frame_takes_one_step_unless_it_is_to_be_thorough() {
    let hurried = frame(&mut lab_with_unit_steps(), &steps(5), 100.0);
    assert_eq!(times(&hurried), [1.0]);

    let request = FrameRequest { thorough: true, ..steps(5) };
    let thorough = frame(&mut lab_with_unit_steps(), &request, 100.0);
    assert_eq!(times(&thorough), [1.0, 2.0, 3.0, 4.0, 5.0]);
}

#[test]
fn a_frame_without_steps_still_measures() {
    let frame = frame(&mut lab_with_unit_steps(), &steps(0), 0.01);
    assert_eq!(frame.taken, 0);
    assert_eq!(times(&frame), [0.0]);
}

#[test]
fn a_reversed_run_stops_at_its_start() {
    let mut lab = lab_with_unit_steps();
    frame(&mut lab, &steps(3), 0.01);
    let request = FrameRequest { actions: vec![Action::Reverse], ..steps(10) };
    let back = frame(&mut lab, &request, 0.01);
    assert_eq!(times(&back), [2.0, 1.0, 0.0]);
    let last = &back.measurements[2];
    assert_eq!(last.elapsed, 6.0);
    assert_near(last.runs[0].as_ref().unwrap().from_start.unwrap(), 0.0, 1e-13, "distance");
}

#[test]
fn a_reset_forgets_the_pokes_before_it() {
    let poke = Action::Poke { at: [0.5, 0.5, 0.0], sign: 1.0 };
    let request = FrameRequest { actions: vec![poke, Action::Reset], ..steps(1) };
    let frame = frame(&mut lab_with_unit_steps(), &request, 0.01);
    assert_eq!(times(&frame), [0.0, 1.0]);
    assert_eq!(frame.measurements[1].runs[0].as_ref().unwrap().work, 0.0);
}

#[test]
fn a_large_run_measures_h_less_often() {
    // It has 45,697 unknowns, which is between two and three times the 20,000 for an H at every step.
    let mut lab = lab(&json!({ "k": 1, "mesh": { "n": 48 }, "dt": 0.001 }), &[]);
    let request = FrameRequest { families: false, ..steps(6) };
    let mut has_h = Vec::new();
    for measurement in frame(&mut lab, &request, 0.01).measurements {
        has_h.push(measurement.runs[0].as_ref().unwrap().h.is_some());
    }
    assert_eq!(has_h, [false, false, true, false, false, true]);
}

#[test]
fn a_probe_is_outside_by_its_place_and_not_for_want_of_a_value() {
    for (point, is_outside) in [([0.3, 0.3], false), ([1.3, 0.3], true)] {
        let request =
            FrameRequest { probe: Some(in_plane(point).into()), shown: ShownField::U, ..steps(3) };
        let first = frame(&mut lab_with_unit_steps(), &request, 0.01).measurements.remove(0);
        // u is costly, so only a frame's last step reads it.
        assert_eq!(first.runs[0].as_ref().unwrap().probe, None);
        assert_eq!(first.probe_is_outside, is_outside);
    }
}
