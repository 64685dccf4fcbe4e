//! Walls between two rings of edges: bores, shafts, sockets and pegs.

use super::{Analytic, Boundary, Coedge, FaceName, InnerSpace, Surface, reversed};

/// Which side of a tube is solid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Material {
    Inside,
    Outside,
}

/// One face of a tube. Both paths run counterclockwise, seen from beyond the top.
pub(crate) struct Wall {
    pub(crate) bottom: Vec<Coedge>,
    pub(crate) top: Vec<Coedge>,
    /// `None` for a plane.
    pub(crate) cylinder: Option<Analytic>,
}

impl Wall {
    /// A wall for each edge of `bottom`, up to the same edge of `top`.
    pub(crate) fn between(
        bottom: &[Coedge],
        top: &[Coedge],
        cylinder: impl Fn(usize) -> Option<Analytic>,
    ) -> Vec<Self> {
        let wall =
            |i: usize| Self { bottom: vec![bottom[i]], top: vec![top[i]], cylinder: cylinder(i) };
        (0..bottom.len()).map(wall).collect()
    }
}

impl Boundary {
    /// Joins the walls with straight edges, and returns their faces. With the material inside, the
    /// faces walk the bottom forward and the top backward; otherwise the other way round.
    pub(crate) fn tube(
        &mut self,
        name: FaceName,
        material: Material,
        walls: &[Wall],
    ) -> Vec<usize> {
        let start = |boundary: &Self, path: &[Coedge]| boundary.ends(path[0])[0];
        let mut posts: Vec<Coedge> = walls
            .iter()
            .map(|wall| self.line(start(self, &wall.bottom), start(self, &wall.top)))
            .collect();
        // One sector's walls end where the next sector's begin.
        let last = &walls[walls.len() - 1].top;
        let turn = self.ends(last[last.len() - 1])[1].shift - start(self, &walls[0].top).shift;
        posts.push(posts[0].shifted(turn));

        let inside = material == Material::Inside;
        let face = |(wall, posts): (&Wall, &[Coedge])| {
            let outline =
                [&wall.bottom[..], &[posts[1]], &reversed(&wall.top), &[posts[0].reversed()]]
                    .concat();
            let surface = wall.cylinder.unwrap_or_else(|| {
                let [origin, above] = self.ends(posts[0]).map(|end| self.position(end));
                let along = (self.position(self.ends(posts[1])[0]) - origin).normalize();
                Analytic::Plane { origin, normal: along.cross(above - origin).normalize(), along }
            });
            self.face(
                name,
                Surface::Analytic(surface),
                inside,
                if inside { outline } else { reversed(&outline) },
            )
        };
        walls.iter().zip(posts.windows(2)).map(face).collect()
    }
}
