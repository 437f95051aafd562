//! What an edit is called in the status bar and the Undo menu.

use super::{Anchor, Edit, Field, TurnState};
use crate::{
    network::{Dart, DrivingSide, JunctionId, Profile, StreetId, Traffic},
    project::{DistrictId, Project},
    route::Service,
    text::{Locale, Message, capitalised, tr},
};

impl Edit {
    /// Such as "Rua Azul made one-way". `before` is the project that the edit is applied to.
    pub fn label(&self, before: &Project) -> Message {
        Message::from_fn(|locale| capitalised(&Namer { project: before, locale }.edit(self)))
    }
}

/// Portuguese labels take the form "street: what became of it", which needs no agreement.
struct Namer<'a> {
    project: &'a Project,
    locale: Locale,
}

impl Namer<'_> {
    fn edit(&self, edit: &Edit) -> String {
        match edit {
            Edit::Several(edits) => edits.first().map(|first| self.edit(first)),
            _ => self
                .marking(edit)
                .or_else(|| self.turns(edit))
                .or_else(|| self.drawing(edit))
                .or_else(|| self.subscribers(edit))
                .or_else(|| self.districts(edit)),
        }
        .unwrap_or_else(|| tr!(self.locale, "edit", "edição"))
    }

    fn streets(&self, ids: &[StreetId]) -> String {
        self.project.streets_title(ids, self.locale)
    }

    fn darts(&self, darts: &[Dart]) -> String {
        self.streets(&darts.iter().map(|dart| dart.street()).collect::<Vec<_>>())
    }

    fn junction(&self, id: JunctionId) -> String {
        self.project.junction_title(id, self.locale)
    }

    fn district(&self, id: DistrictId) -> Option<&str> {
        Some(&self.project.districts.get(id)?.name)
    }

    fn marking(&self, edit: &Edit) -> Option<String> {
        let locale = self.locale;
        Some(match edit {
            Edit::SetService { streets, service, .. } => {
                self.service(&self.streets(streets), *service)
            }
            Edit::PinService { darts, .. } => {
                self.service(&self.darts(darts), Some(Service::Pinned(darts.first()?.direction())))
            }
            Edit::ServeOnly { streets, .. } => {
                tr!(locale, "only {} required", "atender somente {}", self.streets(streets))
            }
            Edit::SetDirection { streets, traffic } => {
                let title = self.streets(streets);
                match *traffic {
                    None => tr!(
                        locale,
                        "{title} set back to the mapped direction",
                        "{title}: mão original"
                    ),
                    Some(Traffic::TwoWay) => {
                        tr!(locale, "{title} made two-way", "{title}: mão dupla")
                    }
                    Some(Traffic::Closed) => tr!(locale, "{title} closed", "{title}: interdição"),
                    Some(Traffic::OneWay(way)) => {
                        self.one_way(&streets.iter().map(|id| id.dart(way)).collect::<Vec<_>>())
                    }
                }
            }
            Edit::MakeOneWay(darts) => self.one_way(darts),
            Edit::SetClosed { streets, closed: true } => {
                tr!(locale, "{} closed", "{}: interdição", self.streets(streets))
            }
            Edit::SetClosed { streets, closed: false } => {
                tr!(locale, "{} reopened", "{}: fim da interdição", self.streets(streets))
            }
            Edit::GrantAccess { streets, .. } => {
                tr!(
                    locale,
                    "{} opened to this vehicle",
                    "{}: acesso liberado",
                    self.streets(streets)
                )
            }
            Edit::SetField { streets, field } => self.field(&self.streets(streets), field),
            _ => return None,
        })
    }

    fn service(&self, title: &str, service: Option<Service>) -> String {
        let locale = self.locale;
        match service {
            None => tr!(locale, "{title} no longer required", "{title}: sem atendimento"),
            Some(Service::Once) => tr!(locale, "{title} made required", "{title}: a atender"),
            Some(Service::Pinned(_)) => {
                tr!(locale, "{title} served in a set direction", "{title}: atender em sentido fixo")
            }
            Some(Service::EachSide) => {
                tr!(locale, "{title} served on each side", "{title}: atender cada lado")
            }
        }
    }

    fn one_way(&self, darts: &[Dart]) -> String {
        let runs_against = |dart: &Dart| {
            let against = Traffic::OneWay(dart.direction().reversed());
            let street = self.project.network.streets().get(dart.street());
            street.is_some_and(|street| street.direction_edit.unwrap_or(street.law.car) == against)
        };
        if darts.iter().all(runs_against) {
            tr!(self.locale, "{} reversed", "{}: mão invertida", self.darts(darts))
        } else {
            tr!(self.locale, "{} made one-way", "{}: mão única", self.darts(darts))
        }
    }

    fn field(&self, title: &str, field: &Field) -> String {
        let locale = self.locale;
        match field {
            Field::Name(name) if name.trim().is_empty() => {
                tr!(locale, "name of {title} removed", "{title}: nome removido")
            }
            Field::Name(name) => {
                tr!(locale, "{title} renamed {name}", "{title}: novo nome, {name}")
            }
            Field::Metres(_) => {
                tr!(locale, "length of {title} changed", "{title}: comprimento alterado")
            }
            Field::SpeedKmh(_) => {
                tr!(locale, "speed on {title} changed", "{title}: velocidade alterada")
            }
            Field::ServingSeconds(_) => {
                tr!(
                    locale,
                    "serving time of {title} changed",
                    "{title}: tempo de atendimento alterado"
                )
            }
            Field::Class(_) => {
                tr!(locale, "road type of {title} changed", "{title}: tipo de via alterado")
            }
            Field::Layer(1..) => tr!(locale, "{title} put on a viaduct", "{title}: em viaduto"),
            Field::Layer(0) => {
                tr!(locale, "{title} put at ground level", "{title}: no nível do solo")
            }
            Field::Layer(_) => tr!(locale, "{title} put in a tunnel", "{title}: em túnel"),
        }
    }

    fn turns(&self, edit: &Edit) -> Option<String> {
        let locale = self.locale;
        let turn = |from, to| self.project.turn_title(from, to, locale);
        Some(match *edit {
            Edit::SetTurn { from, to, state, .. } => {
                let turn = turn(from, to);
                match state {
                    TurnState::Allowed => tr!(locale, "{turn} allowed", "permitir {turn}"),
                    TurnState::Banned => tr!(locale, "{turn} banned", "proibir {turn}"),
                    TurnState::Only => tr!(locale, "{turn} made the only one", "obrigar {turn}"),
                    TurnState::Priced(_) => {
                        tr!(locale, "{turn} allowed at a cost", "permitir, com custo, {turn}")
                    }
                }
            }
            Edit::RemoveRule(id) => {
                let path = &self.project.network.rules().get(id)?.path;
                let turn = turn(*path.first()?, *path.last()?);
                tr!(locale, "rule on the {turn} removed", "regra removida: {turn}")
            }
            Edit::SetDrivingSide(DrivingSide::Right) => {
                tr!(locale, "traffic set to keep right", "trânsito pela direita")
            }
            Edit::SetDrivingSide(DrivingSide::Left) => {
                tr!(locale, "traffic set to keep left", "trânsito pela esquerda")
            }
            _ => return None,
        })
    }

    fn drawing(&self, edit: &Edit) -> Option<String> {
        let locale = self.locale;
        let street = |id: StreetId| self.streets(&[id]);
        Some(match *edit {
            Edit::AddStreet { .. } => tr!(locale, "street drawn", "rua desenhada"),
            Edit::MoveJunction { .. } | Edit::Connect { onto: Anchor::Free(_), .. } => {
                tr!(locale, "junction moved", "cruzamento movido")
            }
            Edit::Reshape { street: id, .. } => {
                tr!(locale, "{} reshaped", "{}: traçado alterado", street(id))
            }
            Edit::SplitStreet { street: id, .. } => {
                tr!(locale, "{} split", "{}: trecho dividido", street(id))
            }
            Edit::JoinStreets(junction) => {
                tr!(
                    locale,
                    "two stretches joined at {}",
                    "{}: trechos unidos",
                    self.junction(junction)
                )
            }
            Edit::Connect { onto: Anchor::OnStreet(id, _), .. } => {
                tr!(locale, "street joined to {}", "rua ligada a {}", street(id))
            }
            Edit::Connect { .. } => tr!(locale, "two junctions made one", "cruzamentos unidos"),
            Edit::JoinCrossing { streets: [a, b], .. } => {
                tr!(locale, "{} joined to {}", "{}: cruzamento com {}", street(a), street(b))
            }
            Edit::MergeDuplicate { copy, .. } => {
                tr!(locale, "second copy of {} deleted", "{}: cópia excluída", street(copy))
            }
            Edit::DeleteStreets(ref ids) => {
                let title = self.streets(ids);
                match self.project.rehoming(ids).iter().filter(|(_, home)| home.is_none()).count() {
                    0 => tr!(locale, "{title} deleted", "exclusão de {title}"),
                    1 => tr!(
                        locale,
                        "{title} deleted with a subscriber",
                        "exclusão de {title} com um assinante"
                    ),
                    lost => tr!(
                        locale,
                        "{title} deleted with {lost} subscribers",
                        "exclusão de {title} com {lost} assinantes"
                    ),
                }
            }
            _ => return None,
        })
    }

    fn subscribers(&self, edit: &Edit) -> Option<String> {
        let locale = self.locale;
        Some(match edit {
            Edit::AddSubscribers(added) => match &added[..] {
                [one] => tr!(
                    locale,
                    "subscriber added on {}",
                    "assinante incluído em {}",
                    self.streets(&[one.street])
                ),
                many => tr!(locale, "{} subscribers added", "{} assinantes incluídos", many.len()),
            },
            Edit::ChangeSubscriber(_, new) => {
                tr!(locale, "subscriber {} changed", "assinante {} alterado", new.label)
            }
            Edit::RemoveSubscribers(ids) => match ids[..] {
                [one] => {
                    let label = &self.project.subscribers.get(one)?.label;
                    tr!(locale, "subscriber {label} removed", "assinante {label} removido")
                }
                _ => tr!(locale, "{} subscribers removed", "{} assinantes removidos", ids.len()),
            },
            _ => return None,
        })
    }

    fn districts(&self, edit: &Edit) -> Option<String> {
        let locale = self.locale;
        Some(match *edit {
            Edit::AddDistrict { ref name, .. } => {
                tr!(locale, "{name} created", "{name}: distrito criado")
            }
            Edit::RemoveDistrict(id) => {
                tr!(locale, "{} deleted", "{}: distrito excluído", self.district(id)?)
            }
            Edit::RenameDistrict { district, ref name } => {
                tr!(locale, "{} renamed {name}", "{}: novo nome, {name}", self.district(district)?)
            }
            Edit::SetColour { district, .. } => {
                tr!(locale, "colour of {} changed", "{}: cor alterada", self.district(district)?)
            }
            Edit::SetProfile { district, profile } => {
                let name = self.district(district)?;
                match profile {
                    Profile::Car => tr!(locale, "{name} planned by car", "{name}: de carro"),
                    Profile::Bicycle => {
                        tr!(locale, "{name} planned by bicycle", "{name}: de bicicleta")
                    }
                    Profile::Foot => tr!(locale, "{name} planned on foot", "{name}: a pé"),
                }
            }
            Edit::SetSettings { district, .. } => {
                tr!(
                    locale,
                    "settings of {} changed",
                    "{}: ajustes alterados",
                    self.district(district)?
                )
            }
            Edit::SetStart { junction, .. } => {
                tr!(locale, "start moved to {}", "novo início: {}", self.junction(junction))
            }
            Edit::SetEnd { junction: Some(junction), .. } => {
                tr!(locale, "end moved to {}", "novo fim: {}", self.junction(junction))
            }
            Edit::SetEnd { junction: None, .. } => {
                tr!(locale, "route set to end at its start", "a rota volta ao início")
            }
            Edit::SetApproval { district, approval: Some(_) } => {
                tr!(locale, "route of {} approved", "{}: rota aprovada", self.district(district)?)
            }
            Edit::SetApproval { district, approval: None } => {
                tr!(
                    locale,
                    "approval of {} withdrawn",
                    "{}: aprovação retirada",
                    self.district(district)?
                )
            }
            _ => return None,
        })
    }
}
