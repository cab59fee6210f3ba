//! What someone who has never seen the task reads above the demo's class.

use maud::{PreEscaped, html};

use crate::contest::report::statement;

pub fn introduction() -> String {
    let introduction = html! {
        style { (PreEscaped(statement::STYLE)) }
        section.introduction {
            div.verdict {
                b { "This is sample data" }
                "Five made-up maps, and the plans of a made-up class. What to do next:"
                ul {
                    li {
                        b { "Students: " } a href="#student-2" { "see one student’s feedback" }
                        ". Then choose your teacher’s maps under Suite, and your own plans under Plans."
                    }
                    li {
                        b { "Teachers: " } "the class follows below. Then choose your suite, and save \
                        a page for your students or choose the download from your course site."
                    }
                }
            }
            h1 { "The task" }
            (statement::opening())
        }
    };
    introduction.into_string()
}
