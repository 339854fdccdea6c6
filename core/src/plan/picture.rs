//! What each tray of a cluster does on a typical day, for its picture.

use alloc::{vec, vec::Vec};

use super::{Performance, StrategyReport};
use crate::model::{ClusterModel, JobPlan, Layout, Regime};
use crate::scenario::{Cluster, Hardware};

/// What a tray does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// It is in the job.
    Training,
    /// It stands by within a block of the job.
    SpareTray,
    /// Its whole block stands by.
    SpareBlock,
    /// It does other work until the job needs it.
    Lent,
    /// A job of a given size needs it neither to train nor as a spare.
    Free,
    /// It fits into no whole block or group.
    Stranded,
    /// It works, but cannot train until others are repaired.
    Waiting,
    /// It has failed, or its rack has.
    Repair,
}

impl Use {
    /// Every one, in the order of a legend.
    pub const ALL: [Self; 8] = [
        Self::Training,
        Self::SpareTray,
        Self::SpareBlock,
        Self::Lent,
        Self::Free,
        Self::Stranded,
        Self::Waiting,
        Self::Repair,
    ];
}

/// The trays of one block from the top down, as runs that do the same.
pub type Block = Vec<(Use, u32)>;

/// A plan's cluster with every range at its centre, and the usual numbers of trays and racks in repair.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// Its size and shape.
    pub hardware: Hardware,
    /// The blocks of each rack.
    pub blocks_per_rack: u32,
    /// The trays of each rack that fit into none of those.
    pub leftover_trays: u32,
    /// Each kind of block, with their number in all zones.
    kinds: Vec<(Block, u32)>,
}

impl Picture {
    /// The picture of the job of `report` in `cluster`, unless that cannot run.
    pub fn new(cluster: &Cluster, report: &StrategyReport) -> Option<Self> {
        let day = Day::new(
            &ClusterModel::new(cluster.steady()),
            report.job(cluster)?,
            report.performance.as_ref()?,
        );
        let mut kinds = [day.in_the_job(), day.standing_by(), day.out_for_repair()].concat();
        kinds.retain(|&(_, count)| count > 0);
        for (block, _) in &mut kinds {
            block.retain(|&(_, trays)| trays > 0);
        }
        let Layout { blocks_per_rack, block_trays, .. } = day.layout;
        let hardware = cluster.hardware;
        let leftover_trays = hardware.trays - blocks_per_rack * block_trays;
        Some(Self { hardware, blocks_per_rack, leftover_trays, kinds })
    }

    /// The trays of all zones that are put to this use.
    pub fn trays(&self, wanted: Use) -> u32 {
        let of_kind = |(block, count): &(Block, u32)| {
            count
                * block
                    .iter()
                    .filter(|&&(own, _)| own == wanted)
                    .map(|(_, trays)| trays)
                    .sum::<u32>()
        };
        let racks = self.hardware.zones * self.hardware.racks;
        let leftover = if wanted == Use::Stranded { racks * self.leftover_trays } else { 0 };
        self.kinds.iter().map(of_kind).sum::<u32>() + leftover
    }

    /// The blocks of so many `racks` for the panel at this `index`, of so many `panels` that share the cluster.
    ///
    /// With fewer racks than there are, each stands for several, and no kind of block is lost to rounding.
    /// Failures are scattered among the others.
    pub fn panel(&self, index: u32, panels: u32, racks: u32) -> Vec<&Block> {
        let room = racks * self.blocks_per_rack;
        let all: u32 = self.kinds.iter().map(|(_, count)| count).sum();
        let has_failure = |block: &Block| block.iter().any(|&(own, _)| own == Use::Repair);
        let dealt = |(block, count): &(Block, u32)| {
            // Every zone has its spares, while a rare failure shows in the first alone.
            let least = u32::from(room * panels < all && (index == 0 || !has_failure(block)));
            let each = f64::from(*count) * f64::from(room) / f64::from(all);
            let up_to = |panels: u32| libm::round(each * f64::from(panels)) as u32;
            (up_to(index + 1) - up_to(index)).max(least)
        };
        let mut counts: Vec<u32> = self.kinds.iter().map(dealt).collect();
        let drawn: u32 = counts.iter().sum();
        if let Some(most) = counts.iter_mut().max() {
            *most = (*most + room).saturating_sub(drawn);
        }

        let (mut blocks, mut failed) = (Vec::new(), Vec::new());
        for ((block, _), count) in self.kinds.iter().zip(counts) {
            if has_failure(block) { &mut failed } else { &mut blocks }
                .extend(vec![block; count as usize]);
        }
        // They stay among the job's blocks, which come first, so that the spares can be seen together.
        let working = blocks.iter().take_while(|block| block[0].0 == Use::Training).count();
        for (rank, block) in (index + 1..).zip(failed) {
            blocks.insert((f64::from(rank) * GOLDEN % 1.0 * working as f64) as usize, block);
        }
        blocks.truncate(room as usize);
        blocks
    }
}

/// Its multiples fall evenly between whole numbers, and in no pattern that the eye picks out.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// The counts of a typical day, over all zones.
struct Day<'a> {
    hardware: Hardware,
    layout: Layout,
    job: &'a Performance,
    /// The blocks that the job wants, those that train, and those that cannot for want of others.
    wanted: u32,
    working: u32,
    waiting: u32,
    /// The blocks that are out with their rack, and those that are out for their own trays.
    with_rack: u32,
    for_trays: u32,
    /// The trays of the job's blocks whose place a spare tray has taken.
    swapped: u32,
}

impl<'a> Day<'a> {
    fn new(model: &ClusterModel, plan: JobPlan, job: &'a Performance) -> Self {
        let hardware = model.cluster.hardware;
        let layout = plan.layout;
        let zones = f64::from(hardware.zones);
        let nearest = |count: f64| libm::round(count) as u32;
        let [racks_down, trays_down] = Layout::in_repair(model);
        let with_rack =
            nearest(zones * f64::from(hardware.racks) * racks_down) * layout.blocks_per_rack;
        let in_a_zone = layout.blocks_down(model, 1.0);
        // The median of a sum over zones is close to its mean.
        let down = match hardware.zones {
            1 => in_a_zone.into_cdf().quantile(0.5),
            _ => nearest(zones * in_a_zone.mean()),
        }
        .max(with_rack);
        // Some zones may run one of several jobs fewer than the others.
        let groups = if job.jobs > 1 { job.jobs } else { plan.groups * hardware.zones };
        let wanted = groups * layout.group_blocks;
        let present = wanted.min(hardware.zones * layout.blocks - down);
        let missing = groups - present / layout.group_blocks;
        let bearable = match job.regime {
            Regime::Synchronous => 0,
            Regime::Several => groups,
            Regime::Elastic | Regime::Shrinking(_) => model.cluster.job.tolerated(groups),
        };
        let working =
            if missing <= bearable { (groups - missing) * layout.group_blocks } else { 0 };
        let swapped = nearest(f64::from(working) * f64::from(layout.block_trays) * trays_down);
        Self {
            hardware,
            layout,
            job,
            wanted,
            working,
            waiting: present - working,
            with_rack,
            for_trays: down - with_rack,
            swapped: swapped.min(working * layout.spare_trays),
        }
    }

    /// The job's blocks. Some have a tray more in repair than the others, and the last may have trays that the job cannot use.
    fn in_the_job(&self) -> Vec<(Block, u32)> {
        let Self { layout, working, swapped, .. } = *self;
        let trays = layout.working_trays();
        let hot = self.job.lending.map_or(layout.spare_trays, |lending| lending.hot_trays);
        let block = |unused: u32, failed: u32| {
            let spare = layout.spare_trays - failed;
            let training = trays - unused;
            vec![
                (Use::Training, training / 2),
                (Use::Repair, failed),
                (Use::Training, training - training / 2),
                (self.idle_or_lent(Use::Stranded), unused),
                (Use::SpareTray, spare.min(hot)),
                (Use::Lent, spare.saturating_sub(hot)),
            ]
        };
        let unused = self.wanted * trays - self.job.job_gpus.div_ceil(self.hardware.gpus_per_tray);
        let evenly = |total: u32| (total / working.max(1), total % working.max(1));
        let (failed, more_failed) = evenly(swapped);
        let (unused, more_unused) = evenly(unused.min(working * trays));
        let both = (more_failed + more_unused).saturating_sub(working);
        [
            (0, 0, working + both - more_failed - more_unused),
            (0, 1, more_failed - both),
            (1, 0, more_unused - both),
            (1, 1, both),
        ]
        .into_iter()
        .filter(|&(.., count)| count > 0)
        .map(|(less, more, count)| (block(unused + less, failed + more), count))
        .collect()
    }

    /// The blocks that are up and do not train: those that wait, the spares, and then the rest.
    fn standing_by(&self) -> Vec<(Block, u32)> {
        let Self { hardware, layout, job, .. } = *self;
        let down = self.with_rack + self.for_trays;
        let idle = hardware.zones * layout.blocks - self.working - self.waiting - down;
        let held =
            job.breakdown.spare_blocks * hardware.total_gpus() / f64::from(layout.working_gpus);
        let (spares, rest) =
            match (job.lending, job.spares_for_repairs.filter(|_| layout.job_size.is_some())) {
                (Some(lending), _) => (hardware.zones * lending.hot_blocks, Use::Lent),
                (None, Some(needed)) => ((hardware.zones * needed).saturating_sub(down), Use::Free),
                (None, None) => ((libm::round(held) as u32).saturating_sub(down), Use::Stranded),
            };
        let whole = |own: Use| vec![(own, layout.block_trays)];
        vec![
            (whole(Use::Waiting), self.waiting),
            (whole(Use::SpareBlock), spares.min(idle)),
            (whole(rest), idle.saturating_sub(spares)),
        ]
    }

    fn out_for_repair(&self) -> Vec<(Block, u32)> {
        let Layout { block_trays, spare_trays, .. } = self.layout;
        let failed = spare_trays + 1;
        let short =
            vec![(Use::Repair, failed), (self.idle_or_lent(Use::Waiting), block_trays - failed)];
        vec![(short, self.for_trays), (vec![(Use::Repair, block_trays)], self.with_rack)]
    }

    fn idle_or_lent(&self, idle: Use) -> Use {
        if self.job.lending.is_some() { Use::Lent } else { idle }
    }
}
