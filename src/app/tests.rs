use egui::{Key, Modifiers};

use super::harness::Window;
use crate::{network::sketch::Sketch, project::Edit};

#[test]
fn an_edit_is_named_and_can_be_undone_from_the_keyboard() {
    let sketch = Sketch::new("a b\nc d", "a-b b-d d-c c-a");
    let mut window = Window::with_sketch(&sketch);
    let street = sketch.street("bd");
    window.editor_mut().apply(&Edit::SetClosed { streets: vec![street], closed: true });
    window.settle();
    window.assert_shows("Undo");
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(!window.editor().network().streets()[street].closed);
    window.click("View");
    window.click("Show the route");
    assert!(!window.editor().view.route_visible);
}
