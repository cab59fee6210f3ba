use flate2::Compression;
use serde_json::json;

use crate::grade::packing::*;
use crate::support::{Dir, each};

#[test]
fn archives_are_told_by_their_content_at_any_depth() {
    let dir = Dir::with_two_cases();
    let tarball = gzipped(&tarred(&[("./plans/01.txt", TWENTY), ("02.txt.gz", &gzipped(TWENTY))]));
    for archive in [&zipped(&BOTH), &tarred(&BOTH), &tarball, &gzipped(&zipped(&BOTH))] {
        assert_result(&dir.grade(archive), 40, "");
        for name in ["inner.rar", "01.txt", "work.pdf"] {
            assert_result(&dir.grade(&zipped(&[(name, &archive[..])])), 40, "");
            assert_result(&dir.grade(&tarred(&[(name, archive)])), 40, "");
        }
        assert_result(&dir.write("folder/inner", archive).graded("folder"), 40, "");
    }
    let graded = dir.grade(&zipped(&[("a/b.tgz", &tarball[..])]));
    assert_eq!(
        each(&graded["cases"], "file"),
        json!(["a/b.tgz/plans/01.txt", "a/b.tgz/02.txt.gz/02.txt"])
    );
}

#[test]
fn what_real_packers_write_is_read_or_named() {
    let dir = Dir::with_two_cases();
    for name in
        "lzma.zip bzip2.zip deflate64.zip xz.zip zip64.zip plans.tar.xz plans.tar.bz2".split(' ')
    {
        assert_result(&dir.graded(&format!("testdata/hand-ins/{name}")), 28, "");
    }
    for (name, words) in [
        ("encrypted.zip", "plans/01.txt, plans/02.txt: the zip is encrypted; hint: pack the plans"),
        ("aes.zip", "the zip is encrypted"),
        ("ppmd.zip", "compression method"),
        ("plans.7z", "this is a 7z archive, which is not read; hint: pack the plans"),
    ] {
        assert_result(&dir.graded(&format!("testdata/hand-ins/{name}")), 0, words);
    }
    assert_result(&dir.grade(b"Rar!\x1a\x07\x01\0"), 0, "RAR");
    assert_result(&dir.grade(&[b"MZ unpacks itself", &zipped(&BOTH)[..]].concat()), 40, "");
}

#[test]
fn labels_padding_and_prefixes_are_no_damage() {
    let dir = Dir::with_two_cases();
    // As `tar -V` writes it, with no size.
    let mut label = tar::Header::new_old();
    label.as_mut_bytes().fill(0);
    label.as_old_mut().name[..4].copy_from_slice(b"hw 3");
    label.set_entry_type(tar::EntryType::new(b'V'));
    label.set_cksum();
    let labelled = [&label.as_bytes()[..], &tarred(&BOTH)].concat();
    let padded = [gzipped(&labelled), vec![0; 4099]].concat();
    let prefixed = [b"#!/bin/sh\n", &zipped(&BOTH)[..]].concat();
    for archive in [&labelled, &padded, &prefixed] {
        assert_result(&dir.grade(archive), 40, "");
        assert_result(&dir.grade(&zipped(&[("plans.zip", &archive[..])])), 40, "");
    }
    let bzip2 = std::fs::read(dir.path("testdata/hand-ins/plans.tar.bz2")).unwrap();
    assert_result(&dir.grade(&[bzip2, vec![0; 100]].concat()), 28, "");
    assert_result(&dir.grade(&[&padded[..], b"junk"].concat()), 40, "damaged");
}

#[test]
fn a_dictionary_over_the_limit_is_named() {
    let dir = Dir::with_two_cases();
    let mut xz = std::fs::read(dir.path("testdata/hand-ins/plans.tar.xz")).unwrap();
    // The first block's header follows the stream's 12 bytes, and ends in its own checksum.
    let header = 12..12 + 4 * usize::from(xz[12]);
    let filter = xz[header.clone()].windows(2).position(|bytes| bytes == [0x21, 1]).unwrap();
    xz[header.start + filter + 2] = 36;
    let checksum = rawzip::crc32(&xz[header.clone()]).to_le_bytes();
    xz[header.end..][..4].copy_from_slice(&checksum);
    assert_result(&dir.grade(&xz), 0, "dictionary over the limit of 64 MiB");
}

#[test]
fn a_document_is_not_searched_for_plans() {
    let report = zipped(&[("[Content_Types].xml", &b""[..]), ("media/01.txt", EIGHT)]);
    let graded = Dir::with_two_cases().grade(&zipped(&[BOTH[0], ("report.docx", &report)]));
    assert_result(&graded, 20, "");
    assert_eq!(graded["unmatched_files"], json!(["report.docx"]));
}

#[test]
fn damage_is_named_and_spares_the_plans_beside_it() {
    let dir = Dir::with_two_cases();
    let tarball = gzipped(&tarred(&[("notes", &[7; 9000])]));
    for (name, bytes) in
        [("a.zip", &b"PK\x03\x04"[..]), ("b.zip", b""), ("c", &tarball[..tarball.len() - 5])]
    {
        let graded = dir.grade(&zipped(&[(name, bytes), BOTH[0], BOTH[1]]));
        assert_result(&graded, 40, &format!("{name}: cannot read it as a"));
    }
    // One changed byte makes a better plan, and only the checksum can tell.
    let mut zip = zip_with(&[("01.txt", EIGHT), BOTH[1]], Compression::none(), None);
    let at = zip.windows(EIGHT.len()).position(|bytes| bytes == EIGHT).unwrap();
    zip[at..][..TWENTY.len()].copy_from_slice(TWENTY);
    assert_result(&dir.grade(&zip), 20, "01.txt: cannot read it: its data in the zip is damaged");
}

#[test]
fn a_zip_that_is_cut_short_is_not_taken_for_the_zip_within() {
    let zip = zip_with(&[("a.zip", &zipped(&BOTH)[..])], Compression::none(), None);
    assert_result(&Dir::with_two_cases().grade(&zip[..zip.len() - 30]), 0, "cut short");
}

#[test]
fn links_in_archives_are_never_followed() {
    let dir = Dir::with_two_cases();
    dir.write("s/02.txt", EIGHT).write("best.txt", TWENTY);
    dir.shell("ln -s \"$PWD/best.txt\" s/01.txt && tar cf s.tar s").exits(0);
    assert_result(&dir.graded("s.tar"), 8, "s/01.txt: this is a link");
    assert_result(&dir.graded("s"), 28, "");

    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.add_symlink("01.txt", "1 1 2 3", zip::write::SimpleFileOptions::default()).unwrap();
    assert_result(&dir.grade(zip.finish().unwrap().get_ref()), 0, "this is a link");
}

#[test]
fn each_limit_is_the_error_of_one_student() {
    let dir = Dir::with_two_cases();
    let nested = |depth| (0..depth).fold(zipped(&BOTH), |inner, _| zipped(&[("z", &inner[..])]));
    let large = zip_with(&[("zeros", &[0; 2000][..])], Compression::fast(), Some(200_000_000));
    let many = Vec::from_iter((0..300).map(|number| (format!("{number}.zip"), &large[..])));
    let crowd = zipped(&Vec::from_iter((0..1000).map(|number| (format!("x{number}"), &b""[..]))));
    let crowds = Vec::from_iter((0..101).map(|number| (format!("x{number}"), &crowd[..])));
    let header = |kind, size| {
        let mut header = tar::Header::new_gnu();
        header.set_path("zeros").unwrap();
        header.set_entry_type(kind);
        header.set_size(size);
        header.set_cksum();
        [gzipped(header.as_bytes()), gzipped(&[0; 1 << 20]).repeat(1200)].concat()
    };
    for (name, archive, words) in [
        ("deep", nested(200), "limit of 10 deep"),
        ("many", zipped(&many), "limit of 1 GiB"),
        ("crowd", zipped(&crowds), "limit of 100000 entries"),
        ("zeros", header(tar::EntryType::Regular, 1200 << 20), "limit of 1 GiB"),
        ("name", header(tar::EntryType::GNULongName, 1200 << 20), "damaged"),
        ("held", zip_with(&[("z", &crowd[..])], Compression::fast(), Some(300 << 20)), "256 MiB"),
    ] {
        let class = [("a/big", &archive[..]), ("a/02.txt", EIGHT), ("b.zip", &nested(9))];
        let line = "ulimit -v 1048576; RAYON_NUM_THREADS=64 disparity grade suite c --class --json";
        let ranking = &dir.write("c", zipped(&class)).shell(line).exits(0).json()["submissions"];
        assert_eq!(each(ranking, "name"), json!(["b", "a"]), "{name}");
        assert_result(&ranking[0], 40, "");
        assert_result(&ranking[1], 8, words);
    }
}
