//! The files that were opened or saved last.

use std::path::{Path, PathBuf};

use super::Request;
use crate::app::Editor;

const PREFERENCE: &str = "recent_files";
const MOST_ENTRIES: usize = 10;

pub struct Recent {
    /// Newest first. Each is a main file followed by its side tables.
    entries: Vec<Vec<PathBuf>>,
    seen_document: Option<PathBuf>,
}

impl Recent {
    pub fn load(editor: &Editor) -> Self {
        Self { entries: editor.preferences.get(PREFERENCE), seen_document: None }
    }

    pub fn entries(&self) -> &[Vec<PathBuf>] {
        &self.entries
    }

    pub fn remember(&mut self, Request { path, options }: &Request, editor: &mut Editor) {
        let sides =
            [&options.junctions, &options.turns, &options.subscribers].into_iter().flatten();
        self.push([path].into_iter().chain(sides).map(PathBuf::as_path), editor);
    }

    /// Saving under a new name makes that file recent too.
    pub fn follow_document(&mut self, editor: &mut Editor) {
        if let Some(path) =
            editor.document.path.clone().filter(|path| self.seen_document.as_ref() != Some(path))
        {
            self.push([path.as_path()].into_iter(), editor);
        }
    }

    pub fn clear(&mut self, editor: &mut Editor) {
        self.entries.clear();
        editor.preferences.set(PREFERENCE, &self.entries);
    }

    fn push<'p>(&mut self, paths: impl Iterator<Item = &'p Path>, editor: &mut Editor) {
        let entry: Vec<PathBuf> = paths.filter_map(|path| std::path::absolute(path).ok()).collect();
        self.entries.retain(|older| older.first() != entry.first());
        self.entries.insert(0, entry);
        self.entries.truncate(MOST_ENTRIES);
        self.seen_document.clone_from(&editor.document.path);
        editor.preferences.set(PREFERENCE, &self.entries);
    }
}
