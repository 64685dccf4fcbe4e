//! What STEP says about the solids: their units, the products that they are the shapes of, and
//! where an assembly places those.

use super::geometry::frame;
use super::records::{Id, List, Real, Records, Text};

/// The largest gap between an edge and its faces that is declared, as a share of the diameter.
const UNCERTAINTY: f64 = 5e-7;

/// What all products of one file share.
pub(super) struct Context {
    units: String,
    uncertainty: Id,
    discipline: Id,
    stage: Id,
}

#[derive(Clone, Copy)]
pub(super) struct Product {
    definition: Id,
    shape: Id,
    origin: Id,
}

/// A product in an assembly, turned about z by `angle` radians.
pub(super) struct Instance {
    pub(super) name: String,
    pub(super) product: Product,
    pub(super) angle: f64,
}

impl Context {
    pub(super) fn new(records: &mut Records, diameter: f64) -> Self {
        let mut add = |record: &str| records.add(format_args!("{record}"));
        let length = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
        let angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        let solid_angle = add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        let uncertainty = add(&format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},\
             'distance_accuracy_value','')",
            Real(UNCERTAINTY * diameter)
        ));
        let application =
            add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        add(&format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,\
             {application})"
        ));
        Self {
            units: format!("({length},{angle},{solid_angle})"),
            uncertainty,
            discipline: add(&format!("PRODUCT_CONTEXT('',{application},'mechanical')")),
            stage: add(&format!(
                "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
            )),
        }
    }

    pub(super) fn part(&self, records: &mut Records, name: &str, solids: &[Id]) -> Product {
        self.product(records, name, "ADVANCED_BREP_SHAPE_REPRESENTATION", solids)
    }

    pub(super) fn assembly(&self, records: &mut Records, name: &str, instances: &[Instance]) {
        let places: Vec<Id> = instances.iter().map(|one| frame(records, one.angle)).collect();
        let whole = self.product(records, name, "SHAPE_REPRESENTATION", &places);
        let mut add = |record: String| records.add(format_args!("{record}"));
        for (Instance { name, product, .. }, place) in instances.iter().zip(places) {
            let name = Text(name);
            let occurrence = add(format!(
                "NEXT_ASSEMBLY_USAGE_OCCURRENCE({name},{name},'',{},{},$)",
                whole.definition, product.definition
            ));
            let placed = add(format!("PRODUCT_DEFINITION_SHAPE('','',{occurrence})"));
            let motion =
                add(format!("ITEM_DEFINED_TRANSFORMATION('','',{},{place})", product.origin));
            let relation = add(format!(
                "(REPRESENTATION_RELATIONSHIP('','',{},{})\
                 REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion})\
                 SHAPE_REPRESENTATION_RELATIONSHIP())",
                product.shape, whole.shape
            ));
            add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placed})"));
        }
    }

    /// Each has a space of its own, as the standard asks of shapes that are placed in one another.
    fn product(&self, records: &mut Records, name: &str, kind: &str, items: &[Id]) -> Product {
        let Self { units, uncertainty, discipline, stage } = self;
        let (name, origin) = (Text(name), frame(records, 0.0));
        let mut add = |record: String| records.add(format_args!("{record}"));
        let space = add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)\
             GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT({units})REPRESENTATION_CONTEXT('','3D'))"
        ));
        let shape = add(format!("{kind}({name},{},{space})", List(&[&[origin], items].concat())));
        let product = add(format!("PRODUCT({name},{name},'',({discipline}))"));
        add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let formation = add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let definition = add(format!("PRODUCT_DEFINITION('design','',{formation},{stage})"));
        let defined = add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        add(format!("SHAPE_DEFINITION_REPRESENTATION({defined},{shape})"));
        Product { definition, shape, origin }
    }
}
