//! How likely some bytes are as a name in each code page.
//!
//! Names are too short for a detector alone, and chardetng does not know the pages of DOS. So each
//! character gets a cost, roughly in bits, by how common its kind is in its language. The standards
//! for East Asia help: each keeps its common characters in one range.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, WINDOWS_1252};

/// The characters of the bytes 128 to 255 in two code pages of DOS, which encoding_rs lacks.
const CP437: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";
const CP850: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

const RARE_COST: u32 = 20;
/// The common characters of China, Taiwan and Korea have the same codes. These, which are usual
/// in the names of people and of homework, tell the three apart.
const COMMON_CHARACTERS: &str = "\
    的一二三四五六七八九十不是有我人大中小上下新第次最本文件名目字分作答案果出入提交方生告功解程\
    序算法地市北京海台臺高雄南甲乙王李林周黄黃朱何郭明子天年月日期其它用成定化行工对對开開学學习\
    習业業结結输輸报報实實验驗组組题題课課资資料夹夾数數据據选選区區图圖计計划劃测測试試码碼终終\
    号號级級班院张張刘劉陈陳杨楊赵趙吴吳许許孙孫马馬华華伟偉国國东東이의는을를에가하고지다로기사\
    리한자서시정수대인어도일아나제과출용결답안보김박최영민현학생문파폴더새습실번호비스트부전성상\
    주구";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodePage {
    Cp437,
    Cp850,
    Windows1252,
    Cp866,
    ShiftJis,
    Gbk,
    Big5,
    Korean,
}

impl CodePage {
    /// The first of equally likely ones is taken.
    pub const ALL: [Self; 8] = [
        Self::Cp437,
        Self::Cp850,
        Self::Windows1252,
        Self::Cp866,
        Self::ShiftJis,
        Self::Gbk,
        Self::Big5,
        Self::Korean,
    ];

    pub fn encoding(self) -> Option<&'static Encoding> {
        match self {
            Self::Cp437 | Self::Cp850 => None,
            Self::Windows1252 => Some(WINDOWS_1252),
            Self::Cp866 => Some(IBM866),
            Self::ShiftJis => Some(SHIFT_JIS),
            Self::Gbk => Some(GBK),
            Self::Big5 => Some(BIG5),
            Self::Korean => Some(EUC_KR),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        let table = match (self, self.encoding()) {
            (_, Some(encoding)) => {
                let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
                return text.map(String::from);
            }
            (Self::Cp850, _) => CP850,
            _ => CP437,
        };
        let character = |&byte: &u8| match byte.checked_sub(128) {
            Some(index) => table.chars().nth(index.into()),
            None => Some(byte.into()),
        };
        bytes.iter().map(character).collect()
    }

    /// Lower is likelier. `None` if the bytes are no text in this page.
    pub fn cost(self, mut bytes: &[u8]) -> Option<u32> {
        let (mut total, mut last) = (0, ' ');
        for c in self.decode(bytes)?.chars() {
            let is_pair = match (self, *bytes.first()?) {
                (Self::ShiftJis, lead) => matches!(lead, 0x81..=0x9f | 0xe0..),
                (Self::Gbk | Self::Big5 | Self::Korean, lead) => lead > 0x80,
                _ => false,
            };
            let (code, rest) = bytes.split_at_checked(1 + usize::from(is_pair))?;
            total += match *code {
                [lead, trail] => self.pair_cost(lead, trail) - 4 * u32::from(is_common(c)),
                _ => single_cost(c),
            };
            total += neighbour_cost(last, c);
            (bytes, last) = (rest, c);
        }
        Some(total)
    }

    fn pair_cost(self, lead: u8, trail: u8) -> u32 {
        match (self, u16::from_be_bytes([lead, trail])) {
            (Self::ShiftJis, 0x829f..=0x82f1 | 0x8340..=0x8396 | 0x815b | 0x8140) => 7,
            (Self::ShiftJis, 0x889f..=0x9872) => 10,
            (Self::ShiftJis, 0x8141..=0x829a) => 13,
            (Self::ShiftJis, 0x989f..=0xeaa4) => 17,
            (Self::Gbk | Self::Korean, _) if trail < 0xa1 => RARE_COST,
            (Self::Gbk, 0xb0a1..=0xd7f9) => 10,
            (Self::Gbk, 0xa1a1..=0xa1bf | 0xa3a1..=0xa3bf) => 13,
            (Self::Gbk, 0xd8a1..=0xf7fe) => 15,
            (Self::Big5, 0xa440..=0xbaff) => 10,
            (Self::Big5, 0xbb40..=0xc67e) => 12,
            (Self::Big5, 0xa140..=0xa17e) => 13,
            (Self::Big5, 0xc940..=0xf9d5) => 18,
            (Self::Korean, 0xb0a1..=0xc8fe) => 12,
            _ => RARE_COST,
        }
    }
}

pub fn is_common(c: char) -> bool {
    COMMON_CHARACTERS.contains(c)
}

fn single_cost(c: char) -> u32 {
    match c {
        '[' | '\\' | ']' | '^' | '`' | '{' | '|' | '}' | '~' | '@' => 10,
        'A'..='Z' | 'А'..='Я' => 6,
        _ if c.is_ascii() => 4,
        'а'..='я' => 4,
        'ä' | 'ö' | 'ü' | 'é' | 'è' | 'á' | 'í' | 'ó' | 'ñ' | 'ç' | 'ã' | 'å' | 'ø' | 'ß' => {
            6
        }
        'ë' | 'ê' | 'à' | 'â' | 'ô' | 'ú' | 'õ' | 'î' | 'æ' | 'É' | 'Ü' | 'Ö' | 'Ä' | 'Å' => {
            7
        }
        'À'..='ÿ' | 'Ѐ'..='џ' if c.is_alphabetic() => 9,
        'ｦ'..='ﾟ' | '№' | 'º' | 'ª' | '°' => 10,
        _ => 16,
    }
}

/// A word keeps to one script, has no capital after a small letter, and few accents in a row.
fn neighbour_cost(last: char, c: char) -> u32 {
    let is_accented = |c: char| ('À'..='ÿ').contains(&c);
    let is_latin = |c: char| c.is_ascii_alphabetic() || is_accented(c);
    if !last.is_alphabetic() || !c.is_alphabetic() {
        return 0;
    }
    let is_cyrillic = |c: char| ('Ѐ'..='џ').contains(&c);
    let script = match is_latin(last) != is_latin(c) {
        true if is_cyrillic(last) || is_cyrillic(c) => 10,
        true => 4 + 2 * u32::from(c.is_lowercase()),
        false => 4 * u32::from(is_accented(last) && is_accented(c)),
    };
    script + 6 * u32::from(last.is_lowercase() && c.is_uppercase())
}
