//! Required streets that a route leaves out, gathered by what stands in their way.

use std::{cmp::Reverse, collections::BTreeSet};

use rustc_hash::FxHashMap;

use super::{Finding, Fix, Kind, Place, middle, rim::Rim};
use crate::{
    network::{Dart, Frame, Network, Point, Profile, StreetId, Traffic},
    project::{DistrictId, Edit},
    route::{Audited, Cause, Obstacle, Problem, Service, Settings, UTurns, Unserved},
    text::{Message, capitalised, msg, tr},
};

/// Fewer entries than this at the map's edge are easier to read one by one.
const FEWEST_TO_GROUP: usize = 4;

pub fn findings(audited: &Audited, district: DistrictId) -> Vec<Finding> {
    let plan = Plan { problem: &audited.problem, district };
    let network = &audited.problem.network;
    let mut groups = groups(network, &audited.route.unserved);
    groups.sort_by_key(|group| Reverse(group.len()));
    let mut at_edge = None;
    if groups.len() >= FEWEST_TO_GROUP && network.frame != Frame::Schematic {
        let rim = Rim::of(network);
        let is_clipped = |group: &Vec<Unserved>| is_clipped(network, &rim, group);
        if groups.iter().filter(|group| is_clipped(group)).count() >= FEWEST_TO_GROUP {
            let clipped = groups.extract_if(.., |group| is_clipped(group));
            at_edge = Some(plan.clipped_edge(clipped.flatten().map(|each| each.street).collect()));
        }
    }
    groups.iter().map(|group| plan.finding(group)).chain(at_edge).collect()
}

/// Streets behind one obstacle go together, as do those of one island.
fn groups(network: &Network, unserved: &[Unserved]) -> Vec<Vec<Unserved>> {
    let islands = islands(network, unserved);
    let mut places: FxHashMap<(Cause, Option<StreetId>), usize> = FxHashMap::default();
    let mut groups: Vec<Vec<Unserved>> = Vec::new();
    for each in unserved {
        // A change of profile can bar hundreds of streets at once.
        let any = StreetId(0);
        let key = match each.cause {
            Cause::Barred(Obstacle::NoAccess(_)) => (Cause::Barred(Obstacle::NoAccess(any)), None),
            Cause::Barred(Obstacle::Closure(_)) => (Cause::Barred(Obstacle::Closure(any)), None),
            cause => (cause, islands.get(&each.street).copied()),
        };
        let place = *places.entry(key).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(*each);
    }
    groups
}

/// For each street left out with no obstacle to blame, the first such street that it hangs on to.
fn islands(network: &Network, unserved: &[Unserved]) -> FxHashMap<StreetId, StreetId> {
    let blameless = unserved.iter().filter(|each| obstacle(each.cause).is_none());
    let mut unvisited: BTreeSet<StreetId> = blameless.map(|each| each.street).collect();
    let mut islands = FxHashMap::default();
    while let Some(first) = unvisited.pop_first() {
        let mut stack = vec![first];
        while let Some(street) = stack.pop() {
            islands.insert(street, first);
            let exits =
                street.darts().into_iter().flat_map(|dart| network.leaving(network.head(dart)));
            stack.extend(exits.map(Dart::street).filter(|next| unvisited.remove(next)));
        }
    }
    islands
}

fn obstacle(cause: Cause) -> Option<Obstacle> {
    match cause {
        Cause::Barred(each) | Cause::CannotReach(each) | Cause::CannotLeave(each) => Some(each),
        Cause::Disconnected | Cause::Excluded => None,
    }
}

/// Whether the streets reach the rim, with nothing of the planner's own making to blame.
fn is_clipped(network: &Network, rim: &Rim, group: &[Unserved]) -> bool {
    let cause = group[0].cause;
    let is_planners = match obstacle(cause) {
        Some(Obstacle::OneWay(id)) => network.streets()[id].direction_edit.is_some(),
        Some(Obstacle::Rule(id)) => network.rules()[id].relation.is_none(),
        Some(Obstacle::Closure(_) | Obstacle::UTurn(_)) => true,
        Some(Obstacle::NoAccess(_)) | None => false,
    };
    let mut ends = group.iter().flat_map(|each| each.street.darts()).map(|dart| network.head(dart));
    !is_planners
        && !matches!(cause, Cause::Barred(_))
        && ends.any(|end| rim.holds(network.junctions()[end].position))
}

struct Plan<'a> {
    problem: &'a Problem,
    district: DistrictId,
}

impl Plan<'_> {
    fn finding(&self, group: &[Unserved]) -> Finding {
        let streets: Vec<StreetId> = group.iter().map(|each| each.street).collect();
        let cause = group[0].cause;
        let mut fixes: Vec<Fix> = self.remedy(cause, &streets).into_iter().collect();
        fixes.push(self.leave_out(&streets));
        let spot = obstacle(cause).filter(|_| !matches!(cause, Cause::Barred(_)));
        let place = Place { streets, spot: spot.map(|obstacle| self.spot(obstacle)) };
        Finding { kind: Kind::Unserved, place, sentence: self.sentence(group), fixes }
    }

    fn clipped_edge(&self, streets: Vec<StreetId>) -> Finding {
        Finding {
            kind: Kind::ClippedEdge,
            sentence: msg!(
                "{} streets at the edge of the map cannot be served. Their way in or out probably lies beyond where the map was cut.",
                "{} ruas na borda do mapa não podem ser atendidas. A entrada ou a saída delas deve ficar além do recorte do mapa.",
                streets.len()
            ),
            fixes: vec![self.leave_out(&streets)],
            place: Place { streets, spot: None },
        }
    }

    fn sentence(&self, group: &[Unserved]) -> Message {
        let network = &self.problem.network;
        let streets = || group.iter().map(|each| &network.streets()[each.street]);
        let named = streets().find(|street| street.name.is_some());
        let (count, first) = (group.len(), named.unwrap_or(&network.streets()[group[0].street]));
        Message::from_fn(|locale| {
            if count == 1 {
                return group[0].reason(network, locale);
            }
            let title = first.title(locale);
            let these = if named.is_some() && streets().all(|street| street.name == first.name) {
                tr!(locale, "{count} stretches of {title}", "{count} trechos de {title}")
            } else {
                tr!(
                    locale,
                    "{count} streets, among them {title},",
                    "{count} ruas, entre elas {title},"
                )
            };
            capitalised(&match group[0].cause {
                Cause::Barred(Obstacle::Closure(_)) => {
                    tr!(
                        locale,
                        "{these} are required, but closed.",
                        "{these} estão a atender, mas sob interdição."
                    )
                }
                Cause::Barred(_) => {
                    tr!(
                        locale,
                        "{these} are not open to this vehicle.",
                        "{these} não admitem este veículo."
                    )
                }
                Cause::Disconnected => tr!(
                    locale,
                    "{these} are not joined to the start by any street.",
                    "{these} não se ligam ao início por nenhuma rua."
                ),
                Cause::CannotReach(obstacle) => tr!(
                    locale,
                    "{these} cannot be reached: {}.",
                    "{these} ficam sem acesso: {}.",
                    obstacle.describe(network, locale)
                ),
                Cause::CannotLeave(obstacle) => tr!(
                    locale,
                    "{these} can be entered, but not left: {}.",
                    "{these} ficam sem saída: {}.",
                    obstacle.describe(network, locale)
                ),
                Cause::Excluded => tr!(
                    locale,
                    "{these} lie past a point of no return: serving them would leave out others.",
                    "{these} ficam depois de um ponto sem volta: ir até lá deixaria outras ruas de fora."
                ),
            })
        })
    }

    fn spot(&self, obstacle: Obstacle) -> Point {
        let network = &self.problem.network;
        match obstacle {
            Obstacle::Rule(id) => {
                network.junctions()[network.head(network.rules()[id].path[0])].position
            }
            Obstacle::OneWay(id)
            | Obstacle::Closure(id)
            | Obstacle::NoAccess(id)
            | Obstacle::UTurn(id) => middle(&network.streets()[id]),
        }
    }

    /// The edit that takes the obstacle away.
    fn remedy(&self, cause: Cause, group: &[StreetId]) -> Option<Fix> {
        let (district, problem) = (self.district, self.problem);
        let is_barred = matches!(cause, Cause::Barred(_));
        let blocking = |id: StreetId| if is_barred { group.to_vec() } else { vec![id] };
        let (label, edit) = match obstacle(cause)? {
            Obstacle::OneWay(id) if is_barred => (
                msg!("Serve it either way", "Atender em qualquer sentido"),
                Edit::SetService { district, streets: vec![id], service: Some(Service::Once) },
            ),
            Obstacle::OneWay(_) if problem.profile == Profile::Foot => return None,
            Obstacle::OneWay(id) => (
                msg!("Make it two-way", "Tornar de mão dupla"),
                Edit::SetDirection {
                    streets: self.one_way_run(id, group),
                    traffic: Some(Traffic::TwoWay),
                },
            ),
            Obstacle::Closure(id) => (
                msg!("Reopen", "Reabrir"),
                Edit::SetClosed { streets: blocking(id), closed: false },
            ),
            Obstacle::NoAccess(id) => (
                msg!("Let this vehicle in", "Liberar para este veículo"),
                Edit::GrantAccess { streets: blocking(id), profile: problem.profile },
            ),
            Obstacle::Rule(id) => {
                (msg!("Remove the rule", "Remover a regra"), Edit::RemoveRule(id))
            }
            Obstacle::UTurn(_) => {
                let (label, u_turns) = match problem.settings.u_turns {
                    UTurns::AtDeadEnds(metres) | UTurns::Priced(metres) => (
                        msg!("Allow U-turns anywhere", "Permitir retornos em qualquer lugar"),
                        UTurns::Priced(metres),
                    ),
                    UTurns::Forbidden => (
                        msg!("Allow U-turns at dead ends", "Permitir retornos em ruas sem saída"),
                        UTurns::AtDeadEnds(0.0),
                    ),
                };
                (
                    label,
                    Edit::SetSettings {
                        district,
                        settings: Settings { u_turns, ..problem.settings },
                    },
                )
            }
        };
        Some(Fix { label, edit })
    }

    /// The obstacle, with the stretches of the same street that are stuck behind it.
    fn one_way_run(&self, obstacle: StreetId, group: &[StreetId]) -> Vec<StreetId> {
        let streets = self.problem.network.streets();
        let continues = |&id: &StreetId| {
            id != obstacle
                && streets[id].name.is_some()
                && streets[id].name == streets[obstacle].name
                && matches!(streets[id].traffic(self.problem.profile), Traffic::OneWay(_))
        };
        [obstacle].into_iter().chain(group.iter().copied().filter(continues)).collect()
    }

    fn leave_out(&self, streets: &[StreetId]) -> Fix {
        Fix {
            label: match streets.len() {
                1 => msg!("Leave it out", "Deixar de atender"),
                _ => msg!("Leave them out", "Deixar de atender"),
            },
            edit: Edit::SetService {
                district: self.district,
                streets: streets.to_vec(),
                service: None,
            },
        }
    }
}
