//! The physical groups of facets: curves in the plane, and surfaces in a solid.

use super::contents::{Contents, Label};
use crate::error::excerpt;
use crate::mesh::{Groups, Nouns};
use std::collections::{BTreeMap, BTreeSet};

/// A note lists at most so many groups.
const MOST_LISTED: usize = 8;

/// Each line of `$PhysicalNames` but the first is `dimension tag "name"`, as text in any file.
pub fn read_names(section: &[u8], contents: &mut Contents) {
    for line in section.split(|&byte| byte == b'\n' || byte == b'\r') {
        let line = match std::str::from_utf8(line) {
            Ok(text) => text.to_owned(),
            // A script that was saved in a Western code page leaves its bytes in the names.
            Err(_) => line.iter().map(|&byte| char::from(byte)).collect(),
        };
        let Some((numbers, quoted)) = line.split_once('"') else { continue };
        let name = quoted.rsplit_once('"').map_or("", |(name, _)| name);
        let numbers: Vec<_> = numbers.split_whitespace().map(str::parse).collect();
        if let [Ok(dimension), Ok(tag)] = numbers[..]
            && !name.is_empty()
        {
            contents.group_names.insert((dimension, tag), name.into());
        }
    }
}

/// The groups, and notes on those that are lost or renamed. `index_of` gives the point that a node has
/// become, and a facet with a node that no cell uses is left out.
pub fn of_facets(
    contents: &Contents,
    index_of: &dyn Fn(u64) -> Option<usize>,
) -> (Groups, Vec<String>) {
    let corner_count = contents.dimension();
    let dimension = corner_count as i64 - 1;
    let names: BTreeMap<i64, &str> = (contents.group_names.iter())
        .filter(|((of_group, _), _)| *of_group == dimension)
        .map(|(&(_, tag), name)| (tag, name.as_str()))
        .collect();

    let mut facets_of_tag: BTreeMap<i64, Vec<Vec<usize>>> =
        names.keys().map(|&tag| (tag, Vec::new())).collect();
    for facet in contents.labelled.iter().filter(|facet| facet.corners.len() == corner_count) {
        let corners: Option<Vec<usize>> = facet.corners.iter().map(|&tag| index_of(tag)).collect();
        for tag in group_tags(contents, dimension, facet.label) {
            facets_of_tag.entry(tag).or_default().extend(corners.clone());
        }
    }

    let given_names: BTreeSet<&str> = names.values().copied().collect();
    let mut groups = Groups::new();
    let mut notes = Vec::new();
    let mut empty = Vec::new();
    for (tag, facets) in facets_of_tag {
        let name = match names.get(&tag) {
            Some(&name) => name.to_owned(),
            None => name_by_number(tag, &given_names, &mut notes),
        };
        if facets.is_empty() {
            empty.push(name);
            continue;
        }
        if groups.contains_key(&name) {
            let name = excerpt(&name);
            notes.push(format!(
                "Group {tag} has the name \"{name}\" of another, and is merged with it."
            ));
        }
        groups.entry(name).or_default().extend(facets);
    }
    if !empty.is_empty() {
        notes.push(note_on_empty_groups(contents, &empty));
    }
    (groups, notes)
}

/// A group without a name goes by its number, unless that is the name of another.
fn name_by_number(tag: i64, given_names: &BTreeSet<&str>, notes: &mut Vec<String>) -> String {
    let mut name = tag.to_string();
    while given_names.contains(name.as_str()) {
        name += " (unnamed)";
    }
    if given_names.contains(tag.to_string().as_str()) {
        notes.push(format!(
            "Group {tag} has no name, and another group is named \"{tag}\". So it is called \"{name}\"."
        ));
    }
    name
}

fn note_on_empty_groups(contents: &Contents, names: &[String]) -> String {
    let Nouns { facet, .. } = Nouns::of(contents.dimension());
    let mut listed: Vec<String> =
        names.iter().take(MOST_LISTED).map(|name| format!("\"{}\"", excerpt(name))).collect();
    if names.len() > MOST_LISTED {
        listed.push("…".into());
    }
    let has_lost_labels =
        contents.labelled.iter().all(|element| matches!(element.label, Label::Group(0)));
    let cure = if has_lost_labels {
        " In MSH 2.2, Mesh.SaveAll = 1 takes all elements out of their groups: set \
         Mesh.MshFileVersion = 4.1, or Mesh.SaveAll = 0."
    } else {
        ""
    };
    format!(
        "These groups have no {facet} of the mesh, and are left out: {}.{cure}",
        listed.join(", ")
    )
}

fn group_tags(contents: &Contents, dimension: i64, label: Label) -> BTreeSet<i64> {
    let signed: &[i64] = match &label {
        Label::Group(tag) => std::slice::from_ref(tag),
        Label::Entity(tag) => {
            contents.groups_of_entity.get(&(dimension, *tag)).map_or(&[], Vec::as_slice)
        }
    };
    // A minus sign says that the group has the entity the other way round.
    signed.iter().filter(|&&tag| tag != 0).map(|tag| tag.saturating_abs()).collect()
}
