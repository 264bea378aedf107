//! The physical groups: of facets for the boundary's rules, and of cells for the medium's materials.

use super::cells::Cells;
use super::contents::{Contents, Label, Labelled};
use crate::error::{excerpt, quoted_list};
use crate::mesh::{Groups, Nouns, Regions};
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

/// A facet with a node that no cell uses is left out.
pub fn of_facets(contents: &Contents, cells: &Cells, notes: &mut Vec<String>) -> Groups {
    let dimension = contents.dimension() - 1;
    let corners = |facet: &Labelled| facet.corners.iter().map(|&tag| cells.point(tag)).collect();
    let facets: Vec<Option<Vec<usize>>> =
        contents.elements[dimension].iter().map(corners).collect();
    let mut groups = Groups::new();
    for (name, members) in named(contents, dimension, &|index| facets[index].is_some(), notes) {
        groups.insert(name, members.iter().filter_map(|&index| facets[index].clone()).collect());
    }
    groups
}

pub fn of_cells(contents: &Contents, cells: &Cells, notes: &mut Vec<String>) -> Regions {
    let mut regions = named(contents, contents.dimension(), &|_index| true, notes);
    for members in regions.values_mut() {
        for member in members.iter_mut() {
            *member = cells.of_listing[*member];
        }
        members.sort_unstable();
        members.dedup();
    }
    regions
}

/// Each group of a `dimension`, with the indices of those of its elements that are kept. The `notes`
/// gain one on each group that is lost or renamed.
fn named(
    contents: &Contents,
    dimension: usize,
    is_kept: &dyn Fn(usize) -> bool,
    notes: &mut Vec<String>,
) -> BTreeMap<String, Vec<usize>> {
    let mut members_of_tag: BTreeMap<i64, Vec<usize>> = BTreeMap::new();
    let mut given_names = BTreeSet::new();
    for (&(of_group, tag), name) in &contents.group_names {
        if of_group == dimension as i64 {
            members_of_tag.insert(tag, Vec::new());
            given_names.insert(name.as_str());
        }
    }
    for (index, element) in contents.elements[dimension].iter().enumerate() {
        for tag in group_tags(contents, dimension as i64, element.label) {
            members_of_tag.entry(tag).or_default().extend(is_kept(index).then_some(index));
        }
    }

    let mut groups: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    let mut empty = Vec::new();
    for (tag, members) in members_of_tag {
        let name = match contents.group_names.get(&(dimension as i64, tag)) {
            Some(name) => name.clone(),
            None => name_by_number(tag, &given_names, notes),
        };
        if members.is_empty() {
            empty.push(name);
            continue;
        }
        if groups.contains_key(&name) {
            let name = excerpt(&name);
            notes.push(format!(
                "Group {tag} has the name \"{name}\" of another, and is merged with it."
            ));
        }
        groups.entry(name).or_default().extend(members);
    }
    if !empty.is_empty() {
        notes.push(note_on_empty_groups(contents, dimension, &empty));
    }
    groups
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

fn note_on_empty_groups(contents: &Contents, dimension: usize, names: &[String]) -> String {
    let Nouns { facet, cell, .. } = Nouns::of(contents.dimension());
    let noun = if dimension == contents.dimension() { cell } else { facet };
    let has_lost_labels =
        contents.elements.iter().flatten().all(|element| matches!(element.label, Label::Group(0)));
    let cure = if has_lost_labels {
        " In MSH 2.2, Mesh.SaveAll = 1 takes all elements out of their groups: set \
         Mesh.MshFileVersion = 4.1, or Mesh.SaveAll = 0."
    } else {
        ""
    };
    let listed = quoted_list(names.iter(), MOST_LISTED);
    format!("These groups have no {noun} of the mesh, and are left out: {listed}.{cure}")
}

fn group_tags(contents: &Contents, dimension: i64, label: Label) -> BTreeSet<i64> {
    let signed: &[i64] = match &label {
        Label::Group(tag) => std::slice::from_ref(tag),
        Label::Entity(tag) => {
            contents.groups_of_entity.get(&(dimension, *tag)).map_or(&[], Vec::as_slice)
        }
    };
    // A minus sign says that the group has the entity the other way round.
    let mut tags = BTreeSet::new();
    tags.extend(signed.iter().filter(|&&tag| tag != 0).map(|tag| tag.saturating_abs()));
    tags
}
