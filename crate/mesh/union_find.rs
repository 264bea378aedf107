//! Disjoint sets of the numbers from 0, each a tree whose root is its least member.

pub struct UnionFind {
    /// A root is its own parent.
    parent: Vec<usize>,
}

impl UnionFind {
    pub fn new(members: usize) -> Self {
        Self { parent: (0..members).collect() }
    }

    pub fn root(&mut self, mut member: usize) -> usize {
        while self.parent[member] != member {
            // Path halving keeps the trees shallow.
            let grandparent = self.parent[self.parent[member]];
            self.parent[member] = grandparent;
            member = grandparent;
        }
        member
    }

    /// Gives whether the two were in different sets.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let root_a = self.root(a);
        let root_b = self.root(b);
        self.parent[root_a.max(root_b)] = root_a.min(root_b);
        root_a != root_b
    }
}
