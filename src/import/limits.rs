//! What a file may hold. Each limit is far above a whole city, and bounds memory and time.

use crate::text::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Of a file that is read as a stream, on disk or unpacked.
    StreamBytes,
    /// Of a file that is held in memory whole, on disk or unpacked.
    HeldBytes,
    /// Of one XML element, or one JSON element or feature.
    ElementBytes,
    /// Unpacked bytes for each packed byte, past the first few megabytes.
    PackingRatio,
    Nesting,
    Points,
    Streets,
    Rows,
    Columns,
    Cells,
    TurnRules,
    StreetsAtJunction,
    /// Of all streets together, which keeps every cost within 63 bits.
    TotalKilometres,
}

impl Limit {
    pub const fn most(self) -> u64 {
        match self {
            Self::StreamBytes => 8 << 30,
            Self::HeldBytes => 1 << 30,
            Self::ElementBytes => 32 << 20,
            Self::PackingRatio => 200,
            Self::Nesting => 32,
            Self::Points => 60_000_000,
            Self::Streets | Self::Rows | Self::TurnRules => 5_000_000,
            Self::StreetsAtJunction => 256,
            Self::TotalKilometres => 10_000_000,
            Self::Columns => 2_000,
            Self::Cells => 150_000_000,
        }
    }

    pub fn check(self, count: usize) -> Result<(), Message> {
        if count as u64 > self.most() { Err(self.refusal()) } else { Ok(()) }
    }

    pub fn refusal(self) -> Message {
        let most = self.most();
        let limit = match self {
            Self::StreamBytes | Self::HeldBytes => msg!("{} GB", "{} GB", most >> 30),
            Self::ElementBytes => msg!("{} MB in one element", "{} MB num elemento", most >> 20),
            Self::PackingRatio => {
                msg!("{most} times its packed size", "{most} vezes o tamanho compactado")
            }
            Self::Nesting => msg!("{most} levels of nesting", "{most} níveis de aninhamento"),
            Self::Points => msg!("{most} points", "{most} pontos"),
            Self::Streets => msg!("{most} streets", "{most} ruas"),
            Self::StreetsAtJunction => {
                msg!("{most} streets at one junction", "{most} ruas num cruzamento")
            }
            Self::TotalKilometres => msg!("{most} km of street", "{most} km de ruas"),
            Self::Rows => msg!("{most} rows", "{most} linhas"),
            Self::Columns => msg!("{most} columns", "{most} colunas"),
            Self::Cells => msg!("{most} cells", "{most} células"),
            Self::TurnRules => msg!("{most} turn rules", "{most} regras de conversão"),
        };
        Message::from_fn(|locale| {
            crate::text::tr!(
                locale,
                "it is past the limit of {}",
                "passa do limite de {}",
                limit.text(locale)
            )
        })
    }
}
