//! The colours of charts and swatches.

/// Red, green and blue.
pub type Rgb = [u8; 3];

/// Okabe and Ito's colour-blind-safe set, continued with tones that differ in lightness.
const STRATEGIES: [u32; 12] = [
    0x2B_7BBA, 0x00_9E73, 0xE6_9F00, 0xCC_79A7, 0x56_B4E9, 0xD5_5E00, 0x7B_68C8, 0x99_9933,
    0xA8_456F, 0x7F_D0C0, 0xDD_CC77, 0x88_8888,
];
/// Green for work, warm for what failures cost, and cool for what is held back.
const SLICES: [u32; 12] = [
    0x0F_766E, 0xC2_410C, 0xF5_9E0B, 0xFD_E68A, 0x7C_3AED, 0x93_C5FD, 0x4F_8DF7, 0xCB_D5E1,
    0x64_748B, 0xDB_2777, 0x78_350F, 0xFD_A4AF,
];
/// From low to high, falling in lightness.
const RAMP: [u32; 7] =
    [0xF3_F8DC, 0xCD_E9B7, 0x8F_D2B5, 0x4F_B4BF, 0x2A_8BBA, 0x28_5EA4, 0x25_3680];

/// A colour, by what it stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    /// The strategy at this place in the plan.
    Strategy(usize),
    /// A strategy's colour where it barely wins.
    Faint(usize),
    /// A strategy's colour as a background to its own line.
    Wash(usize),
    /// A slice of a breakdown.
    Slice(usize),
    /// A step of a sequential scale.
    Ramp(usize),
    Accent,
    Text,
    Muted,
    Grid,
    Paper,
}

impl Ink {
    pub const RAMP_STEPS: usize = RAMP.len();

    /// The colour in the light theme, or in the `dark` one. The neutrals match the style sheet's.
    pub fn rgb(self, dark: bool) -> Rgb {
        let either = |on_light: u32, on_dark: u32| if dark { on_dark } else { on_light };
        let [_, colour @ ..] = match self {
            Self::Strategy(index) => STRATEGIES[index % STRATEGIES.len()],
            Self::Faint(index) => return Self::Strategy(index).paler(dark),
            Self::Wash(index) => return Self::Faint(index).paler(dark),
            Self::Slice(index) => SLICES[index % SLICES.len()],
            Self::Ramp(step) => RAMP[step.min(RAMP.len() - 1)],
            Self::Accent => either(0x0F_766E, 0x4F_D1C0),
            Self::Text => either(0x0F_172A, 0xE6_EDF5),
            Self::Muted => either(0x55_657B, 0x9F_B0C5),
            Self::Grid => either(0xE2_E8F0, 0x2B_384C),
            Self::Paper => either(0xFF_FFFF, 0x15_1E2E),
        }
        .to_be_bytes();
        colour
    }

    /// Halfway to the paper.
    fn paler(self, dark: bool) -> Rgb {
        let colour = self.rgb(dark);
        let paper = Self::Paper.rgb(dark);
        [0, 1, 2].map(|channel| colour[channel].midpoint(paper[channel]))
    }

    pub fn css(self, dark: bool) -> String {
        let [red, green, blue] = self.rgb(dark);
        format!("rgb({red} {green} {blue})")
    }

    /// Black or white, whichever reads better on this colour.
    pub fn lettering(self, dark: bool) -> Rgb {
        let [red, green, blue] = self.rgb(dark).map(f64::from);
        if 0.299 * red + 0.587 * green + 0.114 * blue > 140.0 {
            Self::Text.rgb(false)
        } else {
            [255; 3]
        }
    }
}
