//! Place search on Nominatim: one request at a time, at most one a second, and none twice.

use std::{
    collections::BTreeMap,
    thread,
    time::{Duration, Instant},
};

use serde_json::Value;

use super::{Area, Client, locked};
use crate::{
    import::{Progress, Result, json},
    network::LonLat,
};

const LEAST_INTERVAL: Duration = Duration::from_millis(1100);

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// From the smallest part to the country, with commas between.
    pub name: String,
    pub centre: LonLat,
    pub area: Area,
}

#[derive(Default)]
pub struct History {
    last_request: Option<Instant>,
    answers: BTreeMap<(String, String), Vec<Place>>,
}

impl Client {
    /// `language` is a tag such as `pt-BR`.
    pub fn search(&self, words: &str, language: &str, progress: &Progress) -> Result<Vec<Place>> {
        let mut history = locked(&self.searches);
        let key = (words.trim().to_lowercase(), language.to_owned());
        if let Some(places) = history.answers.get(&key) {
            return Ok(places.clone());
        }
        if let Some(last) = history.last_request {
            thread::sleep(LEAST_INTERVAL.saturating_sub(last.elapsed()));
        }
        progress.check()?;
        let query = [
            ("q", words.trim()),
            ("format", "jsonv2"),
            ("limit", "6"),
            ("accept-language", language),
        ];
        let response =
            self.search.ask(|agent| agent.get(&self.endpoints.search).query_pairs(query).call());
        history.last_request = Some(Instant::now());
        let found: Vec<Value> = serde_json::from_slice(&self.search.bytes(response?)?)
            .map_err(|_| self.search.unreadable())?;
        let places: Vec<Place> = found
            .iter()
            .take(6)
            .map(place)
            .collect::<Option<_>>()
            .ok_or_else(|| self.search.unreadable())?;
        history.answers.insert(key, places.clone());
        Ok(places)
    }
}

fn place(found: &Value) -> Option<Place> {
    let degrees = |value: &Value| {
        json::text(value).parse().ok().filter(|degrees: &f64| degrees.abs() <= 180.0)
    };
    let edge = |index: usize| degrees(&found["boundingbox"][index]);
    Some(Place {
        name: found["display_name"].as_str()?.to_owned(),
        centre: LonLat { lon: degrees(&found["lon"])?, lat: degrees(&found["lat"])? },
        area: Area {
            south_west: LonLat { lon: edge(2)?, lat: edge(0)? },
            north_east: LonLat { lon: edge(3)?, lat: edge(1)? },
        },
    })
}
