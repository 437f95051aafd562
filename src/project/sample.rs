//! The bundled sample: two synthetic districts on one network.

use serde::Deserialize;

use super::{District, DistrictId, Project, Subscriber};
use crate::{
    network::{
        Dart, Direction, Frame, JunctionId, LonLat, Point, Projection, RoadClass, Street, StreetId,
        Traffic, TurnEffect, TurnRule,
    },
    route::Service,
};

type StreetRow = (String, String, [u32; 2], String, bool, i8, Vec<[f64; 2]>);

#[derive(Deserialize)]
struct Tables {
    junctions: Vec<(String, [f64; 2])>,
    streets: Vec<StreetRow>,
    bans: Vec<[u32; 2]>,
    districts: Vec<(String, u32)>,
    subscribers: Vec<(u32, u32, String, u32, [f64; 2])>,
}

pub fn sample() -> Project {
    let tables: Tables = serde_json::from_str(include_str!("../../assets/sample/sample.json"))
        .expect("a test reads the bundled sample");
    let mut project =
        Project { name: "Vale Sereno (synthetic sample)".into(), ..Project::default() };
    let network = &mut project.network;
    network.frame = Frame::Earth(Projection { origin: LonLat { lon: -48.21, lat: -22.41 } });
    for (label, position) in tables.junctions {
        network.add_junction(label, position.into());
    }
    for (label, name, ends, road, is_one_way, layer, shape) in tables.streets {
        let shape: Vec<Point> = shape.into_iter().map(Point::from).collect();
        let length = network.frame.measure(&shape);
        let mut street = Street::new(label, ends.map(JunctionId), shape, length);
        (street.name, street.layer) = (Some(name.into()), layer);
        street.class = match road.as_str() {
            "primary" => RoadClass::Primary,
            "secondary" => RoadClass::Secondary,
            "tertiary" => RoadClass::Tertiary,
            _ => RoadClass::Residential,
        };
        if is_one_way {
            street.law.car = Traffic::OneWay(Direction::Forward);
            street.law.bicycle = street.law.car;
        }
        network.add_street(street);
    }
    for path in tables.bans {
        network.add_rule(TurnRule::new(path.map(Dart).to_vec(), TurnEffect::Forbidden));
    }
    for (colour, (name, start)) in (0..).zip(tables.districts) {
        let start = Some(JunctionId(start));
        project.districts.push(District {
            name: name.into(),
            colour,
            start,
            ..District::default()
        });
    }
    for (district, street, label, copies, door) in tables.subscribers {
        let (district, street) = (DistrictId(district), StreetId(street));
        project.districts.get_mut(district).map(|each| each.services.insert(street, Service::Once));
        let (label, position) = (label.into(), door.into());
        project.subscribers.push(Subscriber { label, copies, position, street, district });
    }
    project
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::problems;

    #[test]
    fn the_districts_have_the_sizes_of_the_thesis() {
        let project = sample();
        let network = &project.network;
        let expected = [('A', [84, 131, 64, 91], 16_249.0), ('B', [169, 283, 183, 170], 21_276.0)];
        assert_eq!(project.districts.len(), 2);
        for ((id, district), (letter, counts, metres)) in project.districts.iter().zip(expected) {
            let streets =
                || network.streets().values().filter(|each| each.label.starts_with(letter));
            let found = [
                network.junctions().values().filter(|each| each.label.starts_with(letter)).count(),
                streets().count(),
                streets().filter(|street| street.law.car != Traffic::TwoWay).count(),
                district.services.len(),
            ];
            assert_eq!(found, counts);
            let required = || district.services.ids().map(|id| &network.streets()[id]);
            assert!(required().all(|street| street.label.starts_with(letter)));
            assert!(
                (required().map(|street| street.length).sum::<f64>() / metres - 1.0).abs() < 0.005
            );
            assert!(project.problem(id).unwrap().stops.ids().eq(district.services.ids()));
        }
    }

    #[test]
    fn the_map_has_a_viaduct_and_bans_but_no_flaws() {
        let project = sample();
        assert!(project.network.streets().values().any(|street| street.layer > 0));
        assert_eq!(project.network.rules().len(), 8);
        assert_eq!(problems::on_map(&project), []);
    }
}
