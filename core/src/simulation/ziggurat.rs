//! Exponential draws by Marsaglia and Tsang's ziggurat, of which 98% need no logarithm.
//!
//! The density is covered by layers of equal area. A point in a layer that is also under the layer
//! above it lies under the curve, whatever its height.

use alloc::boxed::Box;

use once_cell::race::OnceBox;

/// One byte of a draw picks the layer.
const LAYERS: usize = 256;
/// Where the tail begins. With this, the layers close at the top of the curve.
const TAIL: f64 = 7.697_117_470_131_05;

/// The layers' widths, from the bottom. The lowest is widened to stand for the tail as well.
#[derive(Debug)]
pub(super) struct Ziggurat([f64; LAYERS + 1]);

impl Ziggurat {
    pub(super) fn shared() -> &'static Self {
        static SHARED: OnceBox<Ziggurat> = OnceBox::new();
        SHARED.get_or_init(|| {
            let (mut widths, area) = ([0.0; LAYERS + 1], (TAIL + 1.0) * libm::exp(-TAIL));
            widths[0] = TAIL + 1.0;
            widths[1] = TAIL;
            for layer in 1..LAYERS - 1 {
                widths[layer + 1] = -libm::log(libm::exp(-widths[layer]) + area / widths[layer]);
            }
            Box::new(Self(widths))
        })
    }

    /// The point at a share `across` a layer, and whether it is under the curve at any height.
    pub(super) fn point(&self, layer: u8, across: f64) -> (f64, bool) {
        let point = across * self.0[layer as usize];
        (point, point < self.0[layer as usize + 1])
    }

    /// What comes of any other `point`, at a share `up` its layer: a draw, unless it is over the curve.
    pub(super) fn judge(&self, layer: u8, point: f64, up: f64) -> Option<f64> {
        if layer == 0 {
            return Some(TAIL - libm::log(up));
        }
        let floor = libm::exp(-self.0[usize::from(layer)]);
        let ceiling = libm::exp(-self.0[usize::from(layer) + 1]);
        (floor + up * (ceiling - floor) < libm::exp(-point)).then_some(point)
    }
}
