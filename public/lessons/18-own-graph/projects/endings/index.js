import "./tools";
import "./parts";
