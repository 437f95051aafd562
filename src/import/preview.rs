//! What an import makes of each table, for the planner to check and correct.

use super::{Columns, LengthUnit, Role, TableKind, source};

const SHOWN_ROWS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    pub kind: TableKind,
    pub headers: Vec<String>,
    /// The first few, each as long as the headers.
    pub rows: Vec<Vec<String>>,
    pub row_count: usize,
    pub roles: Vec<(Role, usize)>,
    /// The layers or sheets that the file offers, and the one that was read.
    pub layers: Vec<String>,
    pub layer: Option<String>,
    /// The name of the coordinate system that the file declares.
    pub crs: Option<String>,
    /// What the header of the length column says, or else metres.
    pub length_unit: LengthUnit,
}

impl Preview {
    pub(super) fn of(columns: &Columns, kind: TableKind) -> Self {
        let table = columns.table;
        let cells = |row: super::table::Row| {
            (0..table.headers.len()).map(|at| source::shortened(row.cell(at), 28)).collect()
        };
        Self {
            kind,
            headers: table.headers.clone(),
            rows: table.rows().take(SHOWN_ROWS).map(cells).collect(),
            row_count: table.rows().len(),
            roles: kind.roles().filter_map(|role| Some((role, columns.column(role)?))).collect(),
            layers: table.layers.clone(),
            layer: table.layer.clone(),
            crs: table.crs.as_ref().map(|crs| crs.name.clone()),
            length_unit: columns.unit(Role::Length).unwrap_or_default(),
        }
    }
}
