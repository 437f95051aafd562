//! Turns key presses into commands.

use std::cmp::Reverse;

use egui::{Key, KeyboardShortcut, Modifiers};

use super::{Editor, WindowCommand};

/// Other keys for a command, which the menus do not mention.
const ALIASES: [(WindowCommand, KeyboardShortcut); 2] = [
    (WindowCommand::Redo, KeyboardShortcut::new(Modifiers::COMMAND, Key::Y)),
    (WindowCommand::ZoomIn, KeyboardShortcut::new(Modifiers::NONE, Key::Equals)),
];

pub fn send_shortcuts(editor: &mut Editor) {
    let ctx = editor.ctx.clone();
    if egui::Popup::is_any_open(&ctx) || ctx.memory(|memory| memory.top_modal_layer().is_some()) {
        return;
    }
    let offered = editor.commands.iter();
    let mut bound: Vec<_> = offered
        .filter_map(|(command, spec)| {
            Some((command.clone(), spec.shortcut?, spec.disabled.is_some()))
        })
        .chain(ALIASES.map(|(command, keys)| (command.into(), keys, false)))
        .filter(|(_, keys, _)| !belongs_to_a_widget(&ctx, *keys))
        .collect();
    // Ctrl+Z also matches Ctrl+Shift+Z, so the longer goes first. Of two commands on one key, the
    // one that is enabled gets it.
    bound.sort_by_key(|(_, keys, disabled)| {
        (Reverse(u8::from(keys.modifiers.shift) + u8::from(keys.modifiers.alt)), *disabled)
    });
    for (command, keys, _) in bound {
        let presses =
            ctx.input_mut(|input| input.count_and_consume_key(keys.modifiers, keys.logical_key));
        for _ in 0..presses {
            editor.send(command.clone());
        }
    }
}

fn belongs_to_a_widget(ctx: &egui::Context, keys: KeyboardShortcut) -> bool {
    if ctx.text_edit_focused() {
        return !keys.modifiers.command || matches!(keys.logical_key, Key::A | Key::Y | Key::Z);
    }
    let focused = ctx.memory(|memory| memory.focused().is_some());
    focused && matches!(keys.logical_key, Key::Space | Key::Enter)
}
