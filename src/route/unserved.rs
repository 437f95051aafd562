//! Why a required street is left out, in street language.

use crate::{
    network::{Network, RuleId, StreetId, TurnEffect},
    text::{Locale, capitalised, tr},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unserved {
    pub street: StreetId,
    /// Passes missed: 1, or 2 where both sides were due and neither is served.
    pub missed: u8,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// The street itself is closed, or its one-way runs against the pinned direction.
    Barred(Obstacle),
    /// No chain of streets joins it to the start, whatever the law.
    Disconnected,
    /// The obstacle is the one nearest the street on a way there that breaks the fewest laws.
    CannotReach(Obstacle),
    CannotLeave(Obstacle),
    /// It can be served, but only past a point of no return that would leave out more.
    Excluded,
}

/// A law that stands in the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Obstacle {
    OneWay(StreetId),
    /// Closed by the planner.
    Closure(StreetId),
    /// Not open to the profile.
    NoAccess(StreetId),
    Rule(RuleId),
    /// The settings forbid turning back at an end of this street.
    UTurn(StreetId),
}

impl Unserved {
    /// One sentence. `network` is the snapshot that the route was found on.
    pub fn reason(&self, network: &Network, locale: Locale) -> String {
        let street = network.streets()[self.street].title(locale);
        let is_namesake = |id: StreetId| {
            let [own, other] = [self.street, id].map(|id| &network.streets()[id].name);
            id == self.street || own.is_some() && own == other
        };
        capitalised(&match self.cause {
            Cause::Barred(Obstacle::OneWay(_)) => tr!(
                locale,
                "{street} is one-way against the direction in which it must be served.",
                "{street} é de mão única, contra o sentido em que deve ser atendida."
            ),
            Cause::Barred(obstacle) => format!("{}.", obstacle.describe(network, locale)),
            Cause::Disconnected => tr!(
                locale,
                "{street} is not joined to the start by any street.",
                "{street} não está ligada ao início por nenhuma rua."
            ),
            Cause::CannotReach(Obstacle::OneWay(id)) if is_namesake(id) => tr!(
                locale,
                "no legal way leads into {street}, which is one-way.",
                "nenhum caminho permitido leva a {street}, que é de mão única."
            ),
            Cause::CannotReach(obstacle) => tr!(
                locale,
                "{street} cannot be reached: {}.",
                "não é possível chegar a {street}: {}.",
                obstacle.describe(network, locale)
            ),
            Cause::CannotLeave(Obstacle::OneWay(id)) if is_namesake(id) => tr!(
                locale,
                "{street} is one-way, and leads where the route cannot come back from.",
                "{street} é de mão única e leva a um lugar de onde a rota não pode voltar."
            ),
            Cause::CannotLeave(obstacle) => tr!(
                locale,
                "{street} can be entered, but has no way on to the end of the route: {}.",
                "é possível entrar em {street}, mas não seguir até o fim da rota: {}.",
                obstacle.describe(network, locale)
            ),
            Cause::Excluded => tr!(
                locale,
                "{street} lies past a point of no return: serving it would leave out other streets.",
                "{street} fica depois de um ponto sem volta: atendê-la deixaria outras ruas de fora."
            ),
        })
    }
}

impl Obstacle {
    /// A clause such as "Rua Azul is one-way".
    pub fn describe(self, network: &Network, locale: Locale) -> String {
        let title = |id: StreetId| network.streets()[id].title(locale);
        match self {
            Self::OneWay(id) => tr!(locale, "{} is one-way", "{} é de mão única", title(id)),
            Self::Closure(id) => tr!(locale, "{} is closed", "{} está interditada", title(id)),
            Self::NoAccess(id) => tr!(
                locale,
                "{} is not open to this vehicle",
                "{} não é aberta a este veículo",
                title(id)
            ),
            Self::UTurn(id) => tr!(
                locale,
                "a U-turn on {} is not allowed",
                "o retorno em {} não é permitido",
                title(id)
            ),
            Self::Rule(id) => {
                let rule = &network.rules()[id];
                let [from, to] = [0, rule.path.len() - 1].map(|n| title(rule.path[n].street()));
                if rule.effect == TurnEffect::Only {
                    tr!(
                        locale,
                        "traffic from {from} must go on into {to}",
                        "quem vem de {from} deve seguir por {to}"
                    )
                } else if from == to {
                    tr!(
                        locale,
                        "the way on along {from} is barred",
                        "a passagem por {from} é proibida"
                    )
                } else {
                    tr!(
                        locale,
                        "the turn from {from} into {to} is forbidden",
                        "a conversão de {from} para {to} é proibida"
                    )
                }
            }
        }
    }
}
