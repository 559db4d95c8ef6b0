import { GraduationCap } from "lucide-react";
import type { ReactElement } from "react";
import { Boundary } from "../ui/Boundary.tsx";
import { Button } from "../ui/controls/Button.tsx";
import { lazyComponent } from "../ui/lazy-component.ts";
import { useLessonView } from "../state/lesson.ts";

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
