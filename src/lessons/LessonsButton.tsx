import { GraduationCap } from "lucide-react";
import type { ReactElement } from "react";
import { Boundary } from "../app/Boundary.tsx";
import { Button } from "../app/controls/Button.tsx";
import { lazyComponent } from "../app/lazy-component.ts";
import { useLessonView } from "./store.ts";

const CourseDialog = lazyComponent(() => import("./course/CourseDialog.tsx"), "CourseDialog");

export function LessonsButton(): ReactElement {
  const open = useLessonView(({ courseOpen }) => courseOpen);
  return (
    <>
      <Button
        variant="quiet"
        icon={GraduationCap}
        aria-haspopup="dialog"
        onClick={() => useLessonView.setState({ courseOpen: true })}
      >
        Lessons
      </Button>
      <Boundary name="The course">{open && <CourseDialog />}</Boundary>
    </>
  );
}
