//! The ways of looking at one district.

use crate::text::{Locale, tr};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    Map,
    Required,
    Relaxed,
    Thesis,
    /// The editor as it usually is.
    #[default]
    Best,
    Orientations,
}

impl Screen {
    pub const ALL: [Self; 6] =
        [Self::Map, Self::Required, Self::Relaxed, Self::Thesis, Self::Best, Self::Orientations];

    pub fn has_route(self) -> bool {
        matches!(self, Self::Relaxed | Self::Thesis | Self::Best)
    }

    /// A word or two, for a button.
    pub fn name(self, locale: Locale) -> String {
        match self {
            Self::Map => tr!(locale, "Full map", "Mapa completo"),
            Self::Required => tr!(locale, "Junctions", "Esquinas"),
            Self::Relaxed => tr!(locale, "Relaxed", "Relaxada"),
            Self::Thesis => tr!(locale, "Thesis", "Tese"),
            Self::Best => tr!(locale, "Best", "Melhor"),
            Self::Orientations => tr!(locale, "Orientations", "Orientações"),
        }
    }

    pub fn title(self, locale: Locale) -> String {
        match self {
            Self::Map => tr!(locale, "Full map with subscribers", "Mapa completo com assinantes"),
            Self::Required => {
                tr!(locale, "Odd and unbalanced junctions", "Esquinas ímpares e não simétricas")
            }
            Self::Relaxed => tr!(locale, "Relaxed route", "Rota relaxada"),
            Self::Thesis => tr!(locale, "Thesis route", "Rota da tese"),
            Self::Best => tr!(locale, "Best route", "Melhor rota"),
            Self::Orientations => {
                tr!(locale, "Orientations of the streets", "Orientações das ruas")
            }
        }
    }

    pub fn explanation(self, locale: Locale) -> String {
        match self {
            Self::Map => tr!(
                locale,
                "Every street and subscriber, with an × on the streets that must be served.",
                "Todas as ruas e assinantes, com um × nas ruas que devem ser atendidas."
            ),
            Self::Required => tr!(
                locale,
                "Required streets only. Where an odd number of them meet, or more one-ways arrive (+) than leave (−), the route must drive more than it serves.",
                "Só as ruas a atender. Onde um número ímpar delas se encontra, ou chegam (+) mais ruas de mão única do que saem (−), a rota precisa rodar mais do que atende."
            ),
            Self::Relaxed => tr!(
                locale,
                "Every street counts as two-way, and odd junctions are matched in pairs. It ignores turn rules and pins.",
                "Toda rua conta como de mão dupla, e as esquinas ímpares são emparelhadas. Ignora conversões proibidas e sentidos fixados."
            ),
            Self::Thesis => tr!(
                locale,
                "Each required street is given a direction, and a flow adds the rest. It obeys one-ways and ignores turn rules.",
                "Cada rua a atender recebe um sentido, e um fluxo completa a rota. Respeita a mão das ruas e ignora conversões proibidas."
            ),
            Self::Best => tr!(
                locale,
                "The shortest route found that obeys every rule, beside the two methods of Taube's 1992 thesis.",
                "A rota mais curta encontrada que respeita todas as regras, ao lado dos dois métodos da tese de Taube (1992)."
            ),
            Self::Orientations => tr!(
                locale,
                "Each street of the thesis route shows (α, β, γ): serving passes, further passes along its arrow, and passes against it. Zoom in to see all the numbers.",
                "Cada rua da rota da tese mostra (α, β, γ): passagens de atendimento, outras passagens no sentido da seta e passagens contra ela. Aproxime para ver todos os números."
            ),
        }
    }
}
